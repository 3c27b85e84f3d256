package editkit

// #include <editkit.h>
import "C"

import (
	"context"
	"unsafe"
)

// EditKind is what an [Edit] does.
type EditKind uint32

const (
	// Keep means that the two stretches are equal.
	Keep EditKind = C.EDITKIT_EDIT_KEEP
	// Substitute puts symbols of b in the places of symbols of a.
	Substitute EditKind = C.EDITKIT_EDIT_SUBSTITUTE
	// Insert adds the stretch of b; that of a is empty.
	Insert EditKind = C.EDITKIT_EDIT_INSERT
	// Delete drops the stretch of a; that of b is empty.
	Delete EditKind = C.EDITKIT_EDIT_DELETE
	// Transpose is one swap; under Damerau also what is dropped and added between the two.
	Transpose EditKind = C.EDITKIT_EDIT_TRANSPOSE
	// Skip is a free end, under a [Span] or of a local alignment. Either stretch may be empty.
	Skip EditKind = C.EDITKIT_EDIT_SKIP
)

var editNames = [...]string{
	Keep: "keep", Substitute: "substitute", Insert: "insert", Delete: "delete", Transpose: "transpose",
	Skip: "skip",
}

func (k EditKind) String() string {
	if int(k) >= len(editNames) {
		return "unknown"
	}
	return editNames[k]
}

// Edit says that a[AStart:AEnd] becomes b[BStart:BEnd] at Cost.
type Edit struct {
	Kind                       EditKind
	AStart, AEnd, BStart, BEnd int
	Cost                       int
}

// Script is edits that cover both texts in order, without gaps, and the sum of their costs.
type Script struct {
	Cost  int
	Edits []Edit
}

// Align finds a cheapest script from a to b. If it costs more than max, the error is [ErrOverMax].
func (c *Comparer[T]) Align(ctx context.Context, a, b T, max int) (Script, error) {
	return align(ctx, c, a, b, max, func(script *C.editkit_script) (Script, error) {
		return scriptFromC(script), nil
	})
}

// align gives what read makes of a cheapest script.
func align[T, R any](
	ctx context.Context, c *Comparer[T], a, b T, max int, read func(*C.editkit_script) (R, error),
) (none R, err error) {
	bound, err := limit(max)
	if err != nil {
		return none, err
	}
	x, y := c.views(a, b)
	var script *C.editkit_script
	defer func() { C.editkit_script_free(script) }()
	err = c.onPair(ctx, x, y, func() C.editkit_status {
		return C.editkit_align(c.config,
			unsafe.Pointer(&*x.data), x.len, unsafe.Pointer(&*y.data), y.len, bound, &script)
	})
	if err != nil {
		return none, err
	}
	return read(script)
}

func scriptFromC(script *C.editkit_script) Script {
	edits := convert(C.editkit_script_data(script), C.editkit_script_len(script), editFromC)
	return Script{Cost: int(C.editkit_script_cost(script)), Edits: edits}
}

func editFromC(e C.editkit_edit) Edit {
	return Edit{
		Kind:   EditKind(e.kind),
		AStart: int(e.a_start), AEnd: int(e.a_end),
		BStart: int(e.b_start), BEnd: int(e.b_end),
		Cost: int(e.cost),
	}
}
