package weyl_test

import (
	"context"
	"fmt"
	"log"

	"pbwkit/pbw/catalog"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/weyl"
)

func Example() {
	ctx := context.Background()
	d, err := catalog.Weyl(ctx, coeff.QQ(), 2)
	if err != nil {
		log.Fatal(err)
	}
	threeLines, err := d.Parse(ctx, "x1*x2*(x1 + x2)")
	if err != nil {
		log.Fatal(err)
	}
	betti, err := weyl.DeRham(ctx, threeLines)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(betti)
	// Output: [1 3 2]
}
