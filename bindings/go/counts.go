package editkit

// #include <editkit.h>
import "C"

import (
	"cmp"
	"context"
	"fmt"
	"unsafe"
)

// Counts is what a script does, in symbols. A swap counts once.
type Counts struct {
	Kept, Substituted, Inserted, Deleted, Transposed int
}

// Rate is the error rate: the edits for each symbol of a, the reference. If that has none, it is the
// number of edits.
func (n Counts) Rate() float64 {
	reference := n.Kept + n.Substituted + n.Deleted + 2*n.Transposed
	return float64(n.Substituted+n.Inserted+n.Deleted+n.Transposed) / float64(max(reference, 1))
}

// Plus is the sum of both.
func (n Counts) Plus(m Counts) Counts {
	return Counts{
		Kept: n.Kept + m.Kept, Substituted: n.Substituted + m.Substituted,
		Inserted: n.Inserted + m.Inserted, Deleted: n.Deleted + m.Deleted,
		Transposed: n.Transposed + m.Transposed,
	}
}

// ErrorRate is the counts of a whole corpus, and of each of its pairs.
type ErrorRate struct {
	Counts
	Pairs []Counts
}

// Counts is what the script of [Comparer.Align] does.
func (c *Comparer[T]) Counts(ctx context.Context, a, b T) (Counts, error) {
	return align(ctx, c, a, b, NoMax, scriptCounts)
}

// CountPairs is [Comparer.Counts] from each text of a to the one at the same place in b.
func (c *Comparer[T]) CountPairs(ctx context.Context, a, b *List[T]) ([]Counts, error) {
	out := make([]C.editkit_counts, a.Len())
	err := c.onLists(ctx, a, b, func() C.editkit_status {
		return C.editkit_count_pairs(c.config, a.list, b.list, first(out), C.size_t(len(out)))
	})
	if err != nil {
		return nil, err
	}
	return convert(first(out), C.size_t(len(out)), countsFromC), nil
}

// ErrorRate counts the edits from each reference to the hypothesis at the same place.
func (c *Comparer[T]) ErrorRate(ctx context.Context, references, hypotheses []T) (ErrorRate, error) {
	if len(references) != len(hypotheses) {
		return ErrorRate{}, fmt.Errorf("%w: %d references and %d hypotheses",
			ErrLengthMismatch, len(references), len(hypotheses))
	}
	read := c.reader()
	a, b := c.pack(read, references), c.pack(read, hypotheses)
	out := make([]C.editkit_counts, len(references))
	var named error
	err := c.run(ctx, true, func() C.editkit_status {
		bad := noItem
		status := C.editkit_count_pairs_from_offsets(c.config,
			unsafe.Pointer(&*a.data), a.len, unsafe.Pointer(&a.offsets[0]),
			unsafe.Pointer(&*b.data), b.len, unsafe.Pointer(&b.offsets[0]),
			offsetSize, a.count(), first(out), &bad)
		if pair := int(bad); bad != noItem {
			named = cmp.Or(
				among("references", validate(c.config, c.items(a)(pair), pair)),
				among("hypotheses", validate(c.config, c.items(b)(pair), pair)),
				fmt.Errorf("%w: pair %d", Status(status), pair))
		}
		return status
	})
	if err != nil {
		return ErrorRate{}, cmp.Or(named, err)
	}
	corpus := ErrorRate{Pairs: convert(first(out), C.size_t(len(out)), countsFromC)}
	for _, pair := range corpus.Pairs {
		corpus.Counts = corpus.Plus(pair)
	}
	return corpus, nil
}

func scriptCounts(script *C.editkit_script) (Counts, error) {
	var counts C.editkit_counts
	status := C.editkit_script_counts(script, &counts)
	return countsFromC(counts), explain(nil, status)
}

func countsFromC(n C.editkit_counts) Counts {
	return Counts{
		Kept: int(n.kept), Substituted: int(n.substituted),
		Inserted: int(n.inserted), Deleted: int(n.deleted), Transposed: int(n.transposed),
	}
}
