package resolution

import (
	"context"

	"pbwkit/pbw/module"
)

// ByCancelling is Resolve without a frame.
func ByCancelling(ctx context.Context, m *module.Module, length int) (*Resolution, error) {
	r, relations, err := start(ctx, m, length)
	if err != nil {
		return nil, err
	}
	return r.byCancelling(ctx, relations, length)
}
