package editkit

// #include <editkit.h>
import "C"

import (
	"context"
	"fmt"
	"unsafe"
)

// Site is a [Hit] of one of many patterns in one of many texts, which are named by their places.
// Positions are always those of the text as it was given.
type Site struct {
	Pattern, Text int
	Hit
	Reverse bool // It is a hit of the pattern's reverse complement.
}

// FindMany is [Comparer.Find] for every pattern in every text, sorted by text, then pattern, then end.
func (c *Comparer[T]) FindMany(ctx context.Context, patterns, texts []T, max int, mode FindMode) ([]Site, error) {
	return c.findMany(ctx, patterns, texts, max, mode, 1)
}

// FindOnBothStrands is [Comparer.FindMany] for patterns of IUPAC codes, and for the reverse complement
// of each.
func (c *Comparer[T]) FindOnBothStrands(
	ctx context.Context, patterns, texts []T, max int, mode FindMode,
) ([]Site, error) {
	if c != nil && c.numberer != nil {
		return nil, fmt.Errorf("%w: tokens have no reverse complement", ErrUnsupported)
	}
	return c.findMany(ctx, patterns, texts, max, mode, 2)
}

func (c *Comparer[T]) findMany(
	ctx context.Context, patterns, texts []T, max int, mode FindMode, strands int,
) ([]Site, error) {
	bound, err := limit(max)
	if err != nil {
		return nil, err
	}
	read := c.reader()
	sought := c.pack(read, patterns)
	list, err := c.listOf(ctx, sought)
	if err != nil {
		return nil, among("patterns", err)
	}
	defer list.Close()
	find := func(t column, item func(i int) units) ([]Site, error) {
		var sites *C.editkit_sites
		defer func() { C.editkit_sites_free(sites) }()
		err := c.onItems(ctx, item, func(bad *C.size_t) C.editkit_status {
			return C.editkit_find_many(c.config, list.list, unsafe.Pointer(&*t.data), t.len,
				unsafe.Pointer(&t.offsets[0]), offsetSize, t.count(), bound, C.uint32_t(mode), &sites, bad)
		})
		if err != nil {
			return nil, err
		}
		return convert(C.editkit_sites_data(sites), C.editkit_sites_len(sites), func(s C.editkit_site) Site {
			return Site{
				Pattern: int(s.pattern) / strands, Text: int(s.text), Reverse: int(s.pattern)%strands == 1,
				Hit: Hit{Start: int(s.start), End: int(s.end), Distance: int(s.distance)},
			}
		}), nil
	}
	// A search of no texts checks the patterns, so that a later bad item is surely a text.
	if _, err := find(c.pack(read, nil), c.items(sought)); err != nil {
		return nil, among("patterns", err)
	}
	if strands == 2 {
		forward := list
		list, err = c.newList(ctx, c.items(sought), func(both **C.editkit_list, bad *C.size_t) C.editkit_status {
			return C.editkit_list_both_strands(forward.list, both, bad)
		})
		if err != nil {
			return nil, among("patterns", err)
		}
		defer list.Close()
	}
	searched := c.pack(read, texts)
	return find(searched, c.items(searched))
}
