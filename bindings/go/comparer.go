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
// changes, and any number of goroutines may use it at once. [New] and [NewTokens] make one.
//
// A call whose context ends returns the context's error, within about 0.2 s.
type Comparer[T any] struct {
	config   *C.editkit_config
	handle   *handle
	progress func(done, total int) error
	brief    C.size_t // A call on two texts up to this length is not worth the cost of watching.
	warnings []string
	unitSize int
	numberer func() func(T) units // For tokens: each function that it gives has ids of its own.
}

// New makes a comparer, for the caller to close. It keeps none of the options' maps or pointers.
func New[T Text](options Options) (*Comparer[T], error) {
	return newComparer[T](options, naturalEncoding[T]())
}

func newComparer[T any](options Options, natural Encoding) (*Comparer[T], error) {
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
		config: config, handle: owner, progress: options.Progress, unitSize: natural.unitSize(),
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

// reader gives the function that turns the texts of one call into units.
func (c *Comparer[T]) reader() func(T) units {
	switch {
	case c == nil || c.config == nil: // The call will fail, and T may be anything.
		return func(T) units { return view("") }
	case c.numberer != nil:
		return c.numberer()
	default:
		return view[T]
	}
}

// views is [Comparer.reader] for two texts. It allocates only for tokens.
func (c *Comparer[T]) views(a, b T) (x, y units) {
	if c != nil && c.config != nil && c.numberer == nil {
		return view(a), view(b)
	}
	read := c.reader()
	return read(a), read(b)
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
