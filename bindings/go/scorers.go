package editkit

// #include <editkit.h>
import "C"

import (
	"context"
	"unsafe"
)

// Scorer is what a similarity means. From Jaro to Blend they are RapidFuzz's functions, from 0 to 1.
// The metric and the costs play a part only in Edits.
type Scorer uint32

const (
	// Edits is one less the distance's share of the largest that texts of these lengths can have.
	Edits Scorer = C.EDITKIT_SCORER_EDITS
	// Jaro is the share of symbols that have an equal nearby, and of those that are in order.
	Jaro Scorer = C.EDITKIT_SCORER_JARO
	// JaroWinkler is Jaro's score, raised for a common prefix.
	JaroWinkler Scorer = C.EDITKIT_SCORER_JARO_WINKLER
	// Partial is the Indel similarity of the shorter text with its best place on the longer.
	Partial Scorer = C.EDITKIT_SCORER_PARTIAL
	// TokenSort is the Indel similarity once the words are sorted.
	TokenSort Scorer = C.EDITKIT_SCORER_TOKEN_SORT
	// TokenSet is the same for sets of words; 1 if one holds the other.
	TokenSet Scorer = C.EDITKIT_SCORER_TOKEN_SET
	// PartialTokenSort is the partial score once the words are sorted.
	PartialTokenSort Scorer = C.EDITKIT_SCORER_PARTIAL_TOKEN_SORT
	// PartialTokenSet is the same for sets of words; 1 if they share any.
	PartialTokenSet Scorer = C.EDITKIT_SCORER_PARTIAL_TOKEN_SET
	// Blend is the best of several others, chosen and weighted by the lengths: fuzz.WRatio.
	Blend Scorer = C.EDITKIT_SCORER_BLEND
	// Names is for names of people, firms, places and things: words pair up in any order, rare ones
	// count most, and typos are forgiven. Unless [NewWithWordCounts] gave counts, each call on lists
	// counts the words of its items, or of b.
	Names Scorer = C.EDITKIT_SCORER_NAMES
)

func (s Scorer) splitsWords() bool { return s > Partial }

// NewWithWordCounts is [New] for a comparer under which [Names] tells rare words from common ones by
// these texts. Two texts then have the same score in every call.
func NewWithWordCounts[T Text](ctx context.Context, options Options, texts []T) (*Comparer[T], error) {
	c, err := New[T](options)
	if err != nil {
		return nil, err
	}
	list, err := c.NewList(ctx, texts)
	defer list.Close()
	if err == nil {
		err = c.onLists(ctx, list, list, func() C.editkit_status {
			return C.editkit_config_count_words(c.config, list.list)
		})
	}
	if err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

// SimilarityPairs is [Comparer.Pairs] for similarities. One below minSimilarity is 0.
func (c *Comparer[T]) SimilarityPairs(ctx context.Context, a, b *List[T], minSimilarity float64) ([]float64, error) {
	out := make([]float64, a.Len())
	err := c.onLists(ctx, a, b, func() C.editkit_status {
		return C.editkit_similarity_pairs(c.config, a.list, b.list, C.double(minSimilarity),
			(*C.double)(first(out)), C.size_t(len(out)))
	})
	if err != nil {
		return nil, err
	}
	return out, nil
}

// SimilarityMatrix is [Matrix] for similarities. One below minSimilarity is 0.
func SimilarityMatrix[T Text, N float32 | float64](
	ctx context.Context, c *Comparer[T], a, b *List[T], minSimilarity float64, cells []N,
) error {
	start := first(cells)
	return c.onLists(ctx, a, b, func() C.editkit_status {
		return C.editkit_similarity_matrix(c.config, a.list, b.list, C.double(minSimilarity),
			unsafe.Pointer(&*start), C.size_t(unsafe.Sizeof(*start)), C.size_t(len(cells)))
	})
}

// Group gives for each item the first one that a chain of pairs links it to, each at least so similar.
func (c *Comparer[T]) Group(ctx context.Context, items *List[T], minSimilarity float64) ([]int, error) {
	out := make([]int, items.Len())
	err := c.onLists(ctx, items, items, func() C.editkit_status {
		return C.editkit_group(c.config, items.list, C.double(minSimilarity),
			(*C.size_t)(unsafe.Pointer(first(out))), C.size_t(len(out)))
	})
	if err != nil {
		return nil, err
	}
	return out, nil
}
