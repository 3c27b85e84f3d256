package editkit

// #include <editkit.h>
import "C"

import (
	"cmp"
	"context"
	"fmt"
	"slices"
)

// Comparer compares texts of type T under one metric, with its costs and text rules. It never
// changes, and any number of goroutines may use it at once.
//
// A call whose context ends returns the context's error, within about 0.2 s.
type Comparer[T Text] struct {
	config   *C.editkit_config
	handle   *handle
	progress func(done, total int) error
	brief    C.size_t // A call on two texts up to this length is not worth the cost of watching.
	warnings []string
}

// New makes a comparer, for the caller to close. It keeps none of the options' maps or pointers.
func New[T Text](options Options) (*Comparer[T], error) {
	natural := naturalEncoding[T]()
	options.Encoding = cmp.Or(options.Encoding, natural)
	if err := options.check(natural); err != nil {
		return nil, err
	}
	config := C.editkit_config_new()
	if config == nil {
		return nil, ErrOutOfMemory
	}
	owner := newHandle(func() { C.editkit_config_free(config) })
	if err := options.apply(config); err != nil {
		owner.close()
		return nil, err
	}
	return &Comparer[T]{
		config: config, handle: owner, progress: options.Progress,
		brief: C.editkit_brief_length(config), warnings: options.unusedCosts(config),
	}, nil
}

// Warnings names each cost for single symbols that is never used, because no text holds its symbol
// after the encoding and the text rules: one for 'O' under [IgnoreCase], say.
func (c *Comparer[T]) Warnings() []string {
	if c == nil {
		return nil
	}
	return slices.Clone(c.warnings)
}

// Close frees the comparer as soon as the calls under way have ended. Later calls give [ErrClosed].
// It does not wait, may be called again, and always returns nil.
func (c *Comparer[T]) Close() error {
	if c != nil {
		c.handle.close()
	}
	return nil
}

// onPair makes a call on two texts.
func (c *Comparer[T]) onPair(ctx context.Context, a, b units, call func() C.editkit_status) error {
	return c.run(ctx, c != nil && max(a.len, b.len) > c.brief, call, a, b)
}

// run makes a call into the library, with the config kept alive, and explains its failure.
func (c *Comparer[T]) run(
	ctx context.Context, long bool, call func() C.editkit_status, texts ...units,
) error {
	if c == nil || !c.handle.acquire() {
		return ErrClosed
	}
	defer c.handle.release()
	if err := ctx.Err(); err != nil {
		return err
	}
	if !long || ctx.Done() == nil && c.progress == nil {
		return explain(c.config, call(), texts...)
	}
	status, err := (&watch{ctx: ctx, progress: c.progress}).run(call)
	if err != nil {
		return err
	}
	return explain(c.config, status, texts...)
}

// limit is max as C takes it.
func limit(max int) (C.uint64_t, error) {
	switch {
	case max == NoMax:
		return C.EDITKIT_NO_MAX, nil
	case max < 0:
		return 0, fmt.Errorf("%w: max is %d", ErrInvalidArgument, max)
	default:
		return C.uint64_t(max), nil
	}
}
