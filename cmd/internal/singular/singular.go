// Package singular lets Singular call pbw. It holds the library that users load there, and answers its requests.
//
// Requests and replies are files in Singular's ssi format, which it reads far faster than it parses sums.
// Singular's generators are columns, and each becomes a row here.
package singular

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"slices"

	"pbwkit/bimodule"
	"pbwkit/pbw"
	"pbwkit/pbw/module"
	"pbwkit/tor"
)

// Library is the text of pbw.lib.
//
//go:embed pbw.lib
var Library string

// Answer reads a request of the library, and writes the reply.
func Answer(ctx context.Context, in io.Reader, out io.Writer) error {
	q, err := readRequest(in)
	if err != nil {
		return err
	}
	answers, err := q.compute(ctx)
	if err != nil {
		return q.ring.inOwnNames(err)
	}
	reply, err := q.ring.reply(ctx, answers)
	if err != nil {
		return err
	}
	_, err = out.Write(reply)
	return err
}

func (q *request) compute(ctx context.Context) ([]pbw.Matrix, error) {
	algebra, err := q.ring.algebra(ctx)
	if err != nil {
		return nil, err
	}
	arguments := make([]pbw.Matrix, len(q.arguments))
	for i, argument := range q.arguments {
		arguments[i], err = argument.matrix(ctx, algebra)
		if err != nil {
			return nil, err
		}
	}
	var answer pbw.Matrix
	switch {
	case q.job == "std" && len(arguments) == 1:
		answer, err = basis(ctx, pbw.LeftBasis, arguments[0], q.ring.order)
	case q.job == "twostd" && len(arguments) == 1:
		answer, err = basis(ctx, pbw.TwoSidedBasis, arguments[0], q.ring.order)
	case q.job == "syz" && len(arguments) == 1:
		answer, err = pbw.Syzygies(ctx, arguments[0])
	case q.job == "tor" && len(arguments) == 2:
		return tors(ctx, q.degrees, arguments[0], arguments[1])
	default:
		err = fmt.Errorf("%w: there is no job %q with %d arguments", errRequest, q.job, len(arguments))
	}
	return []pbw.Matrix{answer}, err
}

type basisMethod func(context.Context, pbw.Matrix) (pbw.Matrix, error)

// basis runs a method in the module order of Singular's ring.
func basis(ctx context.Context, method basisMethod, a pbw.Matrix, order blocks) (pbw.Matrix, error) {
	if a.Cols() == 1 {
		return method(ctx, a)
	}
	moduleOrder, firstIsLargest, err := order.onModules()
	if err != nil {
		return pbw.Matrix{}, err
	}
	// For pbw the last column is the largest. The permutation is its own inverse.
	columns := make([]int, a.Cols())
	for j := range columns {
		columns[j] = j
	}
	if firstIsLargest {
		slices.Reverse(columns)
	}
	permuted, err := a.SelectCols(columns...)
	if err != nil {
		return pbw.Matrix{}, err
	}
	ordered, err := permuted.Ordered(moduleOrder)
	if err != nil {
		return pbw.Matrix{}, err
	}
	found, err := method(ctx, ordered)
	if err != nil {
		return pbw.Matrix{}, err
	}
	return found.SelectCols(columns...)
}

var errOneSided = errors.New("the left span of M is not two-sided, so coker(M) is no bimodule; " +
	"pass pbwTwostd(M) for the quotient by the two-sided span")

// cokerAsBimodule returns the quotient by the left span of the rows, and never that by a larger one.
func cokerAsBimodule(ctx context.Context, a pbw.Matrix) (*bimodule.Bimodule, error) {
	if a.Algebra().IsCommutative() {
		return bimodule.FromModule(module.Coker(a))
	}
	quotient, err := bimodule.Quotient(ctx, a)
	if err != nil {
		return nil, err
	}
	_, twoSided, err := quotient.Generators()
	if err != nil {
		return nil, err
	}
	isClosed, err := pbw.Contains(ctx, a, twoSided)
	if err == nil && !isClosed {
		return nil, errOneSided
	}
	return quotient, err
}

// tors presents Tor_k(coker m, coker n) for each degree. In a negative one it is zero.
func tors(ctx context.Context, degrees []int, m, n pbw.Matrix) ([]pbw.Matrix, error) {
	first, err := cokerAsBimodule(ctx, m)
	if err != nil {
		return nil, err
	}
	zero, err := m.Algebra().Identity(1)
	if err != nil {
		return nil, err
	}
	presentations := slices.Repeat([]pbw.Matrix{zero}, len(degrees))
	wanted := slices.DeleteFunc(slices.Clone(degrees), func(k int) bool { return k < 0 })
	if len(wanted) == 0 {
		return presentations, nil
	}
	groups, err := tor.Tor(ctx, first, module.Coker(n), wanted...)
	if err != nil {
		return nil, err
	}
	for i, k := range degrees {
		if k < 0 {
			continue
		}
		group := groups[slices.Index(wanted, k)].Module()
		if err := group.Present(ctx); err != nil {
			return nil, err
		}
		// Singular has no module without generators.
		if group.Generators() > 0 {
			presentations[i] = group.Relations()
		}
	}
	return presentations, nil
}
