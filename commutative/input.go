package commutative

import (
	"context"
	"errors"

	"pbwkit/pbw/module"
)

// checkRing refuses modules that do not share one commutative ring.
func checkRing(modules ...*module.Module) error {
	for _, m := range modules {
		switch r := m.Algebra(); {
		case r == nil:
			return errors.New("a module or matrix is nil, or belongs to no ring")
		case !r.IsCommutative():
			return errors.New("that needs a commutative ring")
		case r != modules[0].Algebra():
			return errors.New("the arguments must be over the same ring")
		}
	}
	return nil
}

// prune returns an isomorphic module on fewer generators and relations.
func prune(ctx context.Context, m *module.Module) (*module.Module, error) {
	if err := checkRing(m); err != nil {
		return nil, err
	}
	iso, err := m.Prune(ctx)
	if err != nil {
		return nil, err
	}
	return iso.Source(), nil
}
