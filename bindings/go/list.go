package editkit

// #include <editkit.h>
import "C"

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"unsafe"
)

// List is texts copied into the C library, to be searched many times. It serves any comparer with
// the same encoding and text rules, on any number of goroutines, and may outlive the one that made it.
type List[T any] struct {
	list   *C.editkit_list
	handle *handle
	len    int
}

// NewList makes a list of texts, for the caller to close.
func (c *Comparer[T]) NewList(ctx context.Context, texts []T) (*List[T], error) {
	if err := c.takesLists(); err != nil {
		return nil, err
	}
	var pins runtime.Pinner
	defer pins.Unpin()
	// Pinned texts stay where they are, so their addresses can go as numbers, which spares them
	// cgo's inspection (see units). The spare element gives an empty list an address too.
	addresses, lens := make([]uintptr, len(texts)+1), make([]C.size_t, len(texts)+1)
	for i, text := range texts {
		x := view(text)
		pins.Pin(x.data)
		addresses[i], lens[i] = uintptr(unsafe.Pointer(x.data)), x.len
	}
	item := func(i int) units { return view(texts[i]) }
	return c.newList(ctx, item, func(list **C.editkit_list, bad *C.size_t) C.editkit_status {
		return C.editkit_list_new(c.config,
			(**C.char)(unsafe.Pointer(&addresses[0])), &lens[0], C.size_t(len(texts)), list, bad)
	})
}

// NewListFromOffsets makes a list whose text i is data[offsets[i]:offsets[i+1]], as in an Arrow column.
func NewListFromOffsets[T Text, O int32 | int64 | int](
	ctx context.Context, c *Comparer[T], data T, offsets []O,
) (*List[T], error) {
	if len(offsets) == 0 {
		return nil, fmt.Errorf("%w: n texts take n + 1 offsets", ErrInvalidArgument)
	}
	if err := c.takesLists(); err != nil {
		return nil, err
	}
	x := view(data)
	item := func(i int) units { return x.slice(int(offsets[i]), int(offsets[i+1]), c.unitSize) }
	return c.newList(ctx, item, func(list **C.editkit_list, bad *C.size_t) C.editkit_status {
		return C.editkit_list_from_offsets(c.config, unsafe.Pointer(&*x.data), x.len,
			unsafe.Pointer(&offsets[0]), C.size_t(unsafe.Sizeof(offsets[0])),
			C.size_t(len(offsets)-1), list, bad)
	})
}

// takesLists fails unless T is a [Text] that c reads as it is.
func (c *Comparer[T]) takesLists() error {
	switch {
	case c == nil || c.config == nil:
		return ErrClosed
	case c.numberer != nil:
		return needsVocabulary("a List")
	default:
		return nil
	}
}

// noItem is what a bad item stays at, unless the library names one.
const noItem = ^C.size_t(0)

// onItems makes a call on many texts, and names the one at fault. The call's other texts follow.
func (c *Comparer[T]) onItems(
	ctx context.Context, item func(i int) units, call func(bad *C.size_t) C.editkit_status, texts ...units,
) error {
	var named error
	err := c.run(ctx, true, func() C.editkit_status {
		bad := noItem
		status := call(&bad)
		if bad != noItem && Status(status) == ErrInvalidText {
			named = validate(c.config, item(int(bad)), int(bad))
		}
		if bad != noItem && named == nil {
			named = fmt.Errorf("%w: text %d", Status(status), bad)
		}
		return status
	}, texts...)
	return cmp.Or(named, err)
}

// newList takes over the list that create writes.
func (c *Comparer[T]) newList(
	ctx context.Context, item func(i int) units,
	create func(list **C.editkit_list, bad *C.size_t) C.editkit_status,
) (*List[T], error) {
	var list *C.editkit_list
	err := c.onItems(ctx, item, func(bad *C.size_t) C.editkit_status { return create(&list, bad) })
	if err != nil {
		return nil, err
	}
	count := int(C.editkit_list_len(list))
	owner := newHandle(func() { C.editkit_list_free(list) })
	return &List[T]{list: list, handle: owner, len: count}, nil
}

// Len is the number of texts.
func (l *List[T]) Len() int {
	if l == nil {
		return 0
	}
	return l.len
}

// Close frees the list as soon as the calls under way have ended. Later calls with it give
// [ErrClosed]. It does not wait, may be called again, and always returns nil.
func (l *List[T]) Close() error {
	if l != nil {
		l.handle.close()
	}
	return nil
}

// onLists makes a call with two lists kept alive. A call on one list names it twice.
func (c *Comparer[T]) onLists(
	ctx context.Context, a, b *List[T], call func() C.editkit_status, texts ...units,
) error {
	if err := c.takesLists(); err != nil {
		return err
	}
	for _, list := range [...]*List[T]{a, b} {
		if list == nil || !list.handle.acquire() {
			return ErrClosed
		}
		defer list.handle.release()
	}
	return c.run(ctx, true, call, texts...)
}

// Pairs is the distance from each text of a to the one at the same place in b.
func (c *Comparer[T]) Pairs(ctx context.Context, a, b *List[T], max int) ([]int, error) {
	bound, err := limit(max)
	if err != nil {
		return nil, err
	}
	out := make([]int, a.Len())
	err = c.onLists(ctx, a, b, func() C.editkit_status {
		return C.editkit_pairs(c.config, a.list, b.list, bound, distances(out), C.size_t(len(out)))
	})
	if err != nil {
		return nil, err
	}
	return out, nil
}

// Cell is the types that [Matrix] can write.
type Cell interface {
	uint8 | uint16 | uint32 | uint64 | int
}

// Matrix sets cells[i*b.Len()+j] to the distance from text i of a to text j of b. A type of cell that
// might not hold a result, given max and the lengths, gives [ErrInvalidArgument].
func Matrix[T Text, N Cell](ctx context.Context, c *Comparer[T], a, b *List[T], max int, cells []N) error {
	bound, err := limit(max)
	if err != nil {
		return err
	}
	start := first(cells)
	return c.onLists(ctx, a, b, func() C.editkit_status {
		return C.editkit_matrix(c.config, a.list, b.list, bound,
			unsafe.Pointer(&*start), C.size_t(unsafe.Sizeof(*start)), C.size_t(len(cells)))
	})
}
