package singular

import (
	"context"
	"errors"
	"math/big"
	"regexp"
	"slices"
	"strconv"

	"pbwkit/pbw"
	"pbwkit/pbw/coeff"
	"pbwkit/pbw/formula"
)

// ring is the current ring of Singular.
type ring struct {
	overIntegers   bool // or their residues
	characteristic *big.Int
	// The names are Singular's, and serve messages alone: pbw computes with standIns.
	variables, parameters []string
	order                 blocks
	minpoly, ideal        vectors
	// A G-algebra has the relations x_j*x_i = factors[i, j]*x_i*x_j + tails[i, j], for i < j.
	factors, tails vectors
	// Singular would wrap a larger exponent around in silence.
	maxExponent, maxParameterExponent int64
}

const (
	variableStem  = "pbwVar"
	parameterStem = "pbwPar"
)

var standIn = regexp.MustCompile(`\b(` + variableStem + "|" + parameterStem + `)\d+\b`)

func standIns(stem string, count int) []string {
	names := make([]string, count)
	for i := range names {
		names[i] = stem + strconv.Itoa(i+1)
	}
	return names
}

func (r ring) variableNames() []string  { return standIns(variableStem, len(r.variables)) }
func (r ring) parameterNames() []string { return standIns(parameterStem, len(r.parameters)) }

type renamedError struct {
	error
	text string
}

func (e renamedError) Error() string { return e.text }
func (e renamedError) Unwrap() error { return e.error }

// inOwnNames puts the user's names back into a message.
func (r ring) inOwnNames(err error) error {
	ours := slices.Concat(r.variableNames(), r.parameterNames())
	theirs := slices.Concat(r.variables, r.parameters)
	return renamedError{err, standIn.ReplaceAllStringFunc(err.Error(), func(name string) string {
		if i := slices.Index(ours, name); i >= 0 {
			return theirs[i]
		}
		return name
	})}
}

func (r ring) hasMinpoly() bool { return r.minpoly.nonzero() > 0 }

func (r ring) parameterPolynomials() polynomials {
	if r.characteristic.Sign() == 0 {
		return polynomials{r.parameterNames(), (*scanner).rational}
	}
	return polynomials{r.parameterNames(), (*scanner).residue}
}

func (r ring) polynomials() polynomials {
	ground := r.parameterPolynomials()
	coefficient := ground.coefficient
	switch {
	case r.overIntegers:
		coefficient = (*scanner).integer
	case r.hasMinpoly():
		coefficient = func(s *scanner) formula.Formula { return formula.Sum(s.terms(ground)...) }
	case len(r.parameters) > 0:
		coefficient = func(s *scanner) formula.Formula { return s.rationalFunction(ground) }
	}
	return polynomials{r.variableNames(), coefficient}
}

func (r ring) primeRing() (coeff.Ring, error) {
	switch {
	case r.overIntegers && r.characteristic.Sign() == 0:
		return coeff.ZZ(), nil
	case r.overIntegers:
		return coeff.Zmod(r.characteristic)
	case r.characteristic.Sign() == 0:
		return coeff.QQ(), nil
	}
	return coeff.GF(r.characteristic)
}

func (r ring) coefficients(ctx context.Context) (coeff.Ring, error) {
	base, err := r.primeRing()
	switch {
	case err != nil || len(r.parameters) == 0:
		return base, err
	case !r.hasMinpoly():
		return coeff.RationalFunctions(base, r.parameterNames()...)
	case len(r.parameters) > 1 || len(r.minpoly.generators) > 1:
		return base, errors.New("a minpoly with several parameters is not implemented")
	}
	return coeff.ExtensionFromFormula(ctx, base, r.parameterNames()[0], r.minpoly.entry(0, 0))
}

// relations returns those of a G-algebra, as formulas that vanish.
func (r ring) relations() (vanishing []formula.Formula) {
	names := r.variableNames()
	for j := range min(len(names), len(r.factors.generators), len(r.tails.generators)) {
		for i := range j {
			x := formula.Name(names[i])
			y := formula.Name(names[j])
			product := formula.Sum(formula.Product(r.factors.entry(i, j), x, y), r.tails.entry(i, j))
			vanishing = append(vanishing, formula.Sum(formula.Product(y, x), formula.Neg(product)))
		}
	}
	return vanishing
}

func (r ring) algebra(ctx context.Context) (*pbw.Algebra, error) {
	order, err := r.order.onMonomials(r.variables)
	if err != nil {
		return nil, err
	}
	coefficients, err := r.coefficients(ctx)
	if err != nil {
		return nil, err
	}
	definition := pbw.Definition{Coefficients: coefficients, Variables: r.variableNames(), Order: order}
	ambient, err := pbw.NewFromFormulas(ctx, definition, r.relations())
	if inRelation, isOne := errors.AsType[*pbw.RelationError](err); isOne {
		return nil, inRelation.Err // Its number means nothing to the user.
	}
	if err != nil || r.ideal.nonzero() == 0 {
		return ambient, err
	}
	return r.quotient(ctx, ambient)
}

// quotient refuses a one-sided ideal, of which Singular only warns, and which pbw would enlarge.
func (r ring) quotient(ctx context.Context, ambient *pbw.Algebra) (*pbw.Algebra, error) {
	ideal, err := r.ideal.matrix(ctx, ambient)
	if err != nil {
		return nil, err
	}
	quotient, err := ambient.Quotient(ctx, ideal)
	if err != nil || ambient.IsCommutative() {
		return quotient, err
	}
	isClosed, err := pbw.Contains(ctx, ideal, quotient.Ideal())
	if err == nil && !isClosed {
		return nil, errors.New("the ideal of the qring is not two-sided; define it by twostd or pbwTwostd")
	}
	return quotient, err
}
