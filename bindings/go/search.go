package editkit

// #include <editkit.h>
import "C"

import (
	"cmp"
	"context"
	"fmt"
	"unsafe"
)

// As k, the most matches to keep for each query, these stand in place of a count.
const (
	// All keeps every match within the limit.
	All = -1
	// BestTies keeps the best match, and all that tie with it.
	BestTies = -2
)

// Match is a query and an item, by their places in their lists. A single query has place 0.
type Match struct {
	Query, Item int
	Distance    int // From the query to the item.
	Similarity  float64
}

// Nearest lists the k items nearest to query, of those within max. Ties go to the earlier item.
func (c *Comparer[T]) Nearest(ctx context.Context, items *List[T], query T, k, max int) ([]Match, error) {
	bound, err := limit(max)
	if err != nil {
		return nil, err
	}
	x := c.reader()(query)
	return c.search(ctx, items, nil, k, func(k C.size_t, out **C.editkit_matches) C.editkit_status {
		return C.editkit_nearest(c.config, items.list, unsafe.Pointer(&*x.data), x.len, k, bound, out)
	}, x)
}

// MostSimilar lists the k items most similar to query, of those that reach minSimilarity.
func (c *Comparer[T]) MostSimilar(
	ctx context.Context, items *List[T], query T, k int, minSimilarity float64,
) ([]Match, error) {
	x := c.reader()(query)
	return c.search(ctx, items, nil, k, func(k C.size_t, out **C.editkit_matches) C.editkit_status {
		return C.editkit_most_similar(c.config, items.list,
			unsafe.Pointer(&*x.data), x.len, k, C.double(minSimilarity), out)
	}, x)
}

// NearestAmong is [Comparer.Nearest] for texts that are searched only once, and so not worth a [List].
func (c *Comparer[T]) NearestAmong(ctx context.Context, items []T, query T, k, max int) ([]Match, error) {
	bound, err := limit(max)
	if err != nil {
		return nil, err
	}
	read := c.reader()
	t, x := c.pack(read, items), read(query)
	return matches(k, func(k C.size_t, out **C.editkit_matches) error {
		return c.onItems(ctx, c.items(t), func(bad *C.size_t) C.editkit_status {
			return C.editkit_nearest_among(c.config, unsafe.Pointer(&*t.data), t.len,
				unsafe.Pointer(&t.offsets[0]), offsetSize, t.count(),
				unsafe.Pointer(&*x.data), x.len, k, bound, out, bad)
		}, x)
	})
}

// MostSimilarAmong is [Comparer.MostSimilar] for texts that are searched only once.
func (c *Comparer[T]) MostSimilarAmong(
	ctx context.Context, items []T, query T, k int, minSimilarity float64,
) ([]Match, error) {
	read := c.reader()
	t, x := c.pack(read, items), read(query)
	return matches(k, func(k C.size_t, out **C.editkit_matches) error {
		return c.onItems(ctx, c.items(t), func(bad *C.size_t) C.editkit_status {
			return C.editkit_most_similar_among(c.config, unsafe.Pointer(&*t.data), t.len,
				unsafe.Pointer(&t.offsets[0]), offsetSize, t.count(),
				unsafe.Pointer(&*x.data), x.len, k, C.double(minSimilarity), out, bad)
		}, x)
	})
}

// Join is [Comparer.Nearest] for every query, sorted by query. If queries is nil, it joins items with
// itself, and no item matches its own place.
func (c *Comparer[T]) Join(ctx context.Context, items, queries *List[T], k, max int) ([]Match, error) {
	bound, err := limit(max)
	if err != nil {
		return nil, err
	}
	return c.search(ctx, items, queries, k, func(k C.size_t, out **C.editkit_matches) C.editkit_status {
		return C.editkit_join(c.config, items.list, queries.orNull(), k, bound, out)
	})
}

// JoinSimilar is [Comparer.MostSimilar] for every query, in the way of [Comparer.Join].
func (c *Comparer[T]) JoinSimilar(
	ctx context.Context, items, queries *List[T], k int, minSimilarity float64,
) ([]Match, error) {
	return c.search(ctx, items, queries, k, func(k C.size_t, out **C.editkit_matches) C.editkit_status {
		return C.editkit_join_similar(c.config, items.list, queries.orNull(), k, C.double(minSimilarity), out)
	})
}

// Suggest answers "did you mean" by Git's rule and in Git's order. The metric and costs play no part.
// The first common commands, or [All], also match by prefix.
func (c *Comparer[T]) Suggest(ctx context.Context, commands *List[T], typed T, common int) ([]Match, error) {
	if common < All {
		return nil, fmt.Errorf("%w: common is %d", ErrInvalidArgument, common)
	}
	x := c.reader()(typed)
	return c.search(ctx, commands, nil, common, func(common C.size_t, out **C.editkit_matches) C.editkit_status {
		return C.editkit_suggest(c.config, commands.list, unsafe.Pointer(&*x.data), x.len, common, out)
	}, x)
}

func (l *List[T]) orNull() *C.editkit_list {
	if l == nil {
		return nil
	}
	return l.list
}

// search makes a call on lists that gives matches. There may be no queries.
func (c *Comparer[T]) search(
	ctx context.Context, items, queries *List[T], k int,
	call func(k C.size_t, out **C.editkit_matches) C.editkit_status, texts ...units,
) ([]Match, error) {
	return matches(k, func(k C.size_t, out **C.editkit_matches) error {
		return c.onLists(ctx, items, cmp.Or(queries, items), func() C.editkit_status { return call(k, out) }, texts...)
	})
}

// matches hands call its k as C takes it, and takes over what it writes.
func matches(k int, call func(k C.size_t, out **C.editkit_matches) error) ([]Match, error) {
	count := C.size_t(k)
	switch {
	case k == All:
		count = C.EDITKIT_K_ALL
	case k == BestTies:
		count = C.EDITKIT_K_BEST_TIES
	case k < 0:
		return nil, fmt.Errorf("%w: k is %d", ErrInvalidArgument, k)
	}
	var made *C.editkit_matches
	defer func() { C.editkit_matches_free(made) }()
	if err := call(count, &made); err != nil {
		return nil, err
	}
	return convert(C.editkit_matches_data(made), C.editkit_matches_len(made), matchFromC), nil
}

func matchFromC(m C.editkit_match) Match {
	return Match{
		Query: int(m.query), Item: int(m.item),
		Distance: int(m.distance), Similarity: float64(m.similarity),
	}
}
