package editkit

// #include <editkit.h>
import "C"

import (
	"context"
	"unsafe"
)

// FindMode says which hits [Comparer.Find] reports.
type FindMode uint32

const (
	// FindSeparate gives one hit per occurrence, none overlapping: what a person would mark.
	FindSeparate FindMode = C.EDITKIT_FIND_SEPARATE
	// FindBest gives every end position that ties for the least distance.
	FindBest FindMode = C.EDITKIT_FIND_BEST
	// FindAll gives every end position within the limit.
	FindAll FindMode = C.EDITKIT_FIND_ALL
)

// Hit says that turning the pattern into text[Start:End] costs Distance.
type Hit struct {
	Start, End int
	Distance   int
}

// Distance is the least total cost of edits that turn a into b, or max + 1 if that is above max. A
// low limit saves time; [NoMax] is none.
func (c *Comparer[T]) Distance(ctx context.Context, a, b T, max int) (int, error) {
	bound, err := limit(max)
	if err != nil {
		return 0, err
	}
	x, y := c.views(a, b)
	return c.count(ctx, x, y, func() C.uint64_t {
		return C.editkit_distance(c.config,
			unsafe.Pointer(&*x.data), x.len, unsafe.Pointer(&*y.data), y.len, bound)
	})
}

// LCSLength is the symbols in a longest common subsequence. The metric and costs play no part.
func (c *Comparer[T]) LCSLength(ctx context.Context, a, b T) (int, error) {
	x, y := c.views(a, b)
	return c.count(ctx, x, y, func() C.uint64_t {
		return C.editkit_lcs_length(c.config,
			unsafe.Pointer(&*x.data), x.len, unsafe.Pointer(&*y.data), y.len)
	})
}

// count makes a call whose result is a number or a failure.
func (c *Comparer[T]) count(ctx context.Context, a, b units, call func() C.uint64_t) (int, error) {
	var result C.uint64_t
	err := c.onPair(ctx, a, b, func() C.editkit_status {
		result = call()
		return statusOf(result)
	})
	if err != nil {
		return 0, err
	}
	return int(result), nil
}

// Similarity is from 0 to 1, by the comparer's [Scorer], and 0 if it is below minSimilarity.
func (c *Comparer[T]) Similarity(ctx context.Context, a, b T, minSimilarity float64) (float64, error) {
	x, y := c.views(a, b)
	var score C.double
	err := c.onPair(ctx, x, y, func() C.editkit_status {
		return C.editkit_similarity(c.config, unsafe.Pointer(&*x.data), x.len,
			unsafe.Pointer(&*y.data), y.len, C.double(minSimilarity), &score)
	})
	return float64(score), err
}

// Validate returns the error that any other call would return about text alone.
func (c *Comparer[T]) Validate(text T) error {
	if c == nil || !c.handle.acquire() {
		return ErrClosed
	}
	defer c.handle.release()
	return validate(c.config, c.reader()(text), 0)
}

// Table is the textbook table: [i][j] is the distance between the prefixes of i and of j symbols.
// It takes 8 bytes of Go's heap for each cell.
func (c *Comparer[T]) Table(ctx context.Context, a, b T) ([][]int, error) {
	x, y := c.views(a, b)
	var rows, columns C.size_t
	var cells []int
	fill := func() C.editkit_status {
		return C.editkit_table(c.config,
			unsafe.Pointer(&*x.data), x.len, unsafe.Pointer(&*y.data), y.len,
			distances(cells), C.size_t(len(cells)), &rows, &columns)
	}
	err := c.onPair(ctx, x, y, fill)
	if err == ErrBufferTooSmall {
		if rows > maxCells/columns {
			return nil, ErrOutOfMemory
		}
		cells = make([]int, rows*columns)
		err = c.onPair(ctx, x, y, fill)
	}
	if err != nil {
		return nil, err
	}
	table := make([][]int, rows)
	for row := range table {
		table[row], cells = cells[:columns:columns], cells[columns:]
	}
	return table, nil
}

// maxCells is a table of 16 GiB. Go ends the process when its heap cannot grow, which two texts of
// a few hundred kilobytes should not be able to bring about.
const maxCells = 1 << 31

// CommonSubstring is a longest run that both texts hold unbroken, as one [Keep] edit.
func (c *Comparer[T]) CommonSubstring(ctx context.Context, a, b T) (Edit, error) {
	x, y := c.views(a, b)
	var run C.editkit_edit
	err := c.onPair(ctx, x, y, func() C.editkit_status {
		return C.editkit_common_substring(c.config,
			unsafe.Pointer(&*x.data), x.len, unsafe.Pointer(&*y.data), y.len, &run)
	})
	return editFromC(run), err
}

// Find lists the places where text holds pattern within max, sorted by their ends.
func (c *Comparer[T]) Find(ctx context.Context, pattern, text T, max int, mode FindMode) ([]Hit, error) {
	bound, err := limit(max)
	if err != nil {
		return nil, err
	}
	x, y := c.views(pattern, text)
	var hits *C.editkit_hits
	defer func() { C.editkit_hits_free(hits) }()
	err = c.onPair(ctx, x, y, func() C.editkit_status {
		return C.editkit_find(c.config, unsafe.Pointer(&*x.data), x.len,
			unsafe.Pointer(&*y.data), y.len, bound, C.uint32_t(mode), &hits)
	})
	if err != nil {
		return nil, err
	}
	return convert(C.editkit_hits_data(hits), C.editkit_hits_len(hits), func(h C.editkit_hit) Hit {
		return Hit{Start: int(h.start), End: int(h.end), Distance: int(h.distance)}
	}), nil
}

// convert copies a C array to Go's heap.
func convert[From, To any](first *From, count C.size_t, fromC func(From) To) []To {
	converted := make([]To, count)
	for i, item := range unsafe.Slice(first, count) {
		converted[i] = fromC(item)
	}
	return converted
}

// distances lets C write into ints, which are 64 bits wide and hold every distance.
func distances(cells []int) *C.uint64_t { return (*C.uint64_t)(unsafe.Pointer(first(cells))) }
