package rep

import (
	"context"

	"pbwkit/pbw"
	"pbwkit/pbw/internal/fault"
	"pbwkit/pbw/module"
)

// Antipode returns a module over an enveloping algebra as one over the opposite algebra, with v·x = -x·v for each
// variable. So a left module becomes a right one, and the other way round. It keeps its generators and their weights.
// The ideal of a quotient must be stable under the antipode.
func Antipode(ctx context.Context, m *module.Module) (other *module.Module, err error) {
	defer fault.Catch(&err)
	r := m.Algebra()
	checkEnveloping(ctx, r)
	images := must(variables(r).Neg().Opposite(ctx))
	antipode, err := pbw.NewRingMap(ctx, r, images)
	if err != nil {
		refuse("the antipode does not keep the ideal of this quotient: %w", err)
	}
	return module.Induce(ctx, antipode, m)
}
