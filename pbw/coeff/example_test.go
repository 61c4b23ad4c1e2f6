package coeff_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"pbwkit/pbw/coeff"
)

func Example() {
	f7, err := coeff.GF(big.NewInt(7))
	if err != nil {
		log.Fatal(err)
	}
	k, err := coeff.RationalFunctions(f7, "a", "b")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(k, k.Characteristic(), k.Parameters())
	// Output: GF(7)(a, b) 7 [a b]
}

func ExampleExtension() {
	k, err := coeff.Extension(context.Background(), coeff.QQ(), "w", "w^2 + w + 1")
	fmt.Println(k, err)
	_, err = coeff.Extension(context.Background(), coeff.QQ(), "w", "w^3 - 1")
	fmt.Println(err)
	// Output:
	// QQ(w | w^2 + w + 1) <nil>
	// the minimal polynomial w^3 - 1 is reducible over QQ: it has the factor w - 1
}
