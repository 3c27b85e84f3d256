package editkit

// #include <editkit.h>
import "C"

import (
	"cmp"
	"context"
	"slices"
	"unsafe"
)

// Alignment is a script, and all that follows from it.
type Alignment struct {
	Script
	AStart, AEnd, BStart, BEnd int // What lies between the skipped ends. All are 0 if nothing does.
	Counts                     Counts
	CIGAROnA, CIGAROnB         string // SAM's extended CIGAR, with that text as the reference.
}

// LocalAlignment is the best stretches of two texts.
type LocalAlignment struct {
	Alignment
	Score int
}

// Alignment is [Comparer.Align], with the stretches, the counts and the CIGAR.
func (c *Comparer[T]) Alignment(ctx context.Context, a, b T, max int) (Alignment, error) {
	return align(ctx, c, a, b, max, alignmentFromC)
}

// AlignLocal is Smith-Waterman: it finds the stretches with the highest score, which is reward for
// each kept symbol, less the cost of the edits.
func (c *Comparer[T]) AlignLocal(ctx context.Context, a, b T, reward uint32) (LocalAlignment, error) {
	x, y := c.views(a, b)
	var score C.uint64_t
	var script *C.editkit_script
	defer func() { C.editkit_script_free(script) }()
	err := c.onPair(ctx, x, y, func() C.editkit_status {
		return C.editkit_align_local(c.config, unsafe.Pointer(&*x.data), x.len,
			unsafe.Pointer(&*y.data), y.len, C.uint32_t(reward), &score, &script)
	})
	if err != nil {
		return LocalAlignment{}, err
	}
	alignment, err := alignmentFromC(script)
	return LocalAlignment{alignment, int(score)}, err
}

func alignmentFromC(script *C.editkit_script) (Alignment, error) {
	counts, countsErr := scriptCounts(script)
	onA, aErr := cigar(script, 0)
	onB, bErr := cigar(script, 1)
	made := Alignment{Script: scriptFromC(script), Counts: counts, CIGAROnA: onA, CIGAROnB: onB}
	aligned := slices.DeleteFunc(slices.Clone(made.Edits), func(e Edit) bool { return e.Kind == Skip })
	if len(aligned) > 0 {
		first, last := aligned[0], aligned[len(aligned)-1]
		made.AStart, made.AEnd, made.BStart, made.BEnd = first.AStart, last.AEnd, first.BStart, last.BEnd
	}
	return made, cmp.Or(countsErr, aErr, bErr)
}

func cigar(script *C.editkit_script, reference C.uint32_t) (string, error) {
	var length C.size_t
	if err := explain(nil, C.editkit_script_cigar(script, reference, nil, 0, &length)); err != ErrBufferTooSmall {
		return "", err
	}
	letters := make([]byte, length+1)
	status := C.editkit_script_cigar(script, reference, (*C.char)(unsafe.Pointer(&letters[0])), length+1, &length)
	return string(letters[:length]), explain(nil, status)
}
