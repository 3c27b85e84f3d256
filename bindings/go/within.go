package editkit

// #include <editkit.h>
import "C"

import (
	"context"
	"fmt"
)

// NoGroup is the group of a text that matches nothing, such as one whose key is missing.
const NoGroup uint32 = C.EDITKIT_NO_GROUP

// JoinWithin is [Comparer.Join], where a query is compared only with the items of its own group. Each
// text has one group, which is any number; a [Vocabulary] makes them of keys such as postcodes. If
// queries and queryGroups are nil, it joins items with itself.
func (c *Comparer[T]) JoinWithin(
	ctx context.Context, items *List[T], itemGroups []uint32, queries *List[T], queryGroups []uint32, k, max int,
) ([]Match, error) {
	bound, err := limit(max)
	if err != nil {
		return nil, err
	}
	if err := checkGroups(items, itemGroups, queries, queryGroups); err != nil {
		return nil, err
	}
	return c.search(ctx, items, queries, k, func(k C.size_t, out **C.editkit_matches) C.editkit_status {
		return C.editkit_join_within(c.config, items.list, items.groups(itemGroups),
			queries.orNull(), queries.groups(queryGroups), k, bound, out)
	})
}

// JoinSimilarWithin is [Comparer.JoinSimilar], in the way of [Comparer.JoinWithin].
func (c *Comparer[T]) JoinSimilarWithin(
	ctx context.Context, items *List[T], itemGroups []uint32, queries *List[T], queryGroups []uint32,
	k int, minSimilarity float64,
) ([]Match, error) {
	if err := checkGroups(items, itemGroups, queries, queryGroups); err != nil {
		return nil, err
	}
	return c.search(ctx, items, queries, k, func(k C.size_t, out **C.editkit_matches) C.editkit_status {
		return C.editkit_join_similar_within(c.config, items.list, items.groups(itemGroups),
			queries.orNull(), queries.groups(queryGroups), k, C.double(minSimilarity), out)
	})
}

// checkGroups keeps C from reading past the end of the groups.
func checkGroups[T any](items *List[T], itemGroups []uint32, queries *List[T], queryGroups []uint32) error {
	if len(itemGroups) != items.Len() || len(queryGroups) != queries.Len() {
		return fmt.Errorf("%w: %d groups for %d items, and %d for %d queries", ErrLengthMismatch,
			len(itemGroups), items.Len(), len(queryGroups), queries.Len())
	}
	return nil
}

// groups is NULL just where the list is.
func (l *List[T]) groups(groups []uint32) *C.uint32_t {
	if l == nil {
		return nil
	}
	return (*C.uint32_t)(first(groups))
}
