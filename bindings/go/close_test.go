package editkit_test

import (
	"context"
	"errors"
	"sync"
	"testing"

	. "editkit"
)

type calls map[string]func(context.Context) error

func listCalls[T Text](c *Comparer[T], items *List[T], text T) calls {
	groups := make([]uint32, items.Len())
	return calls{
		"Pairs":       func(ctx context.Context) error { return failure(c.Pairs(ctx, items, items, 9)) },
		"Matrix":      func(ctx context.Context) error { return Matrix(ctx, c, items, items, 9, make([]int, 9)) },
		"Nearest":     func(ctx context.Context) error { return failure(c.Nearest(ctx, items, text, 1, 9)) },
		"MostSimilar": func(ctx context.Context) error { return failure(c.MostSimilar(ctx, items, text, 1, 0)) },
		"Join":        func(ctx context.Context) error { return failure(c.Join(ctx, items, items, 1, 9)) },
		"JoinSimilar": func(ctx context.Context) error { return failure(c.JoinSimilar(ctx, items, nil, 1, 0)) },
		"Suggest":     func(ctx context.Context) error { return failure(c.Suggest(ctx, items, text, All)) },
		"CountPairs":  func(ctx context.Context) error { return failure(c.CountPairs(ctx, items, items)) },
		"Group":       func(ctx context.Context) error { return failure(c.Group(ctx, items, 1)) },
		"SimilarityPairs": func(ctx context.Context) error {
			return failure(c.SimilarityPairs(ctx, items, items, 0))
		},
		"SimilarityMatrix": func(ctx context.Context) error {
			return SimilarityMatrix(ctx, c, items, items, 0, make([]float32, 9))
		},
		"JoinWithin": func(ctx context.Context) error {
			return failure(c.JoinWithin(ctx, items, groups, items, groups, 1, 9))
		},
		"JoinSimilarWithin": func(ctx context.Context) error {
			return failure(c.JoinSimilarWithin(ctx, items, groups, nil, nil, 1, 0))
		},
	}
}

// everyCall is each call that takes a context.
func everyCall[T Text](c *Comparer[T], items *List[T], text T) calls {
	all := listCalls(c, items, text)
	all["Distance"] = func(ctx context.Context) error { return failure(c.Distance(ctx, text, text, 9)) }
	all["Similarity"] = func(ctx context.Context) error { return failure(c.Similarity(ctx, text, text, 0)) }
	all["LCSLength"] = func(ctx context.Context) error { return failure(c.LCSLength(ctx, text, text)) }
	all["Align"] = func(ctx context.Context) error { return failure(c.Align(ctx, text, text, 9)) }
	all["Alignment"] = func(ctx context.Context) error { return failure(c.Alignment(ctx, text, text, 9)) }
	all["AlignLocal"] = func(ctx context.Context) error { return failure(c.AlignLocal(ctx, text, text, 1)) }
	all["Table"] = func(ctx context.Context) error { return failure(c.Table(ctx, text, text)) }
	all["CommonSubstring"] = func(ctx context.Context) error { return failure(c.CommonSubstring(ctx, text, text)) }
	all["Find"] = func(ctx context.Context) error { return failure(c.Find(ctx, text, text, 0, FindAll)) }
	all["NewList"] = func(ctx context.Context) error { return failure(c.NewList(ctx, []T{text})) }
	all["FromOffsets"] = func(ctx context.Context) error { return failure(NewListFromOffsets(ctx, c, text, []int{0, 1})) }
	texts := []T{text}
	all["Counts"] = func(ctx context.Context) error { return failure(c.Counts(ctx, text, text)) }
	all["ErrorRate"] = func(ctx context.Context) error { return failure(c.ErrorRate(ctx, texts, texts)) }
	all["NearestAmong"] = func(ctx context.Context) error { return failure(c.NearestAmong(ctx, texts, text, 1, 9)) }
	all["MostSimilarAmong"] = func(ctx context.Context) error { return failure(c.MostSimilarAmong(ctx, texts, text, 1, 0)) }
	all["FindMany"] = func(ctx context.Context) error { return failure(c.FindMany(ctx, texts, texts, 0, FindAll)) }
	all["BothStrands"] = func(ctx context.Context) error { return failure(c.FindOnBothStrands(ctx, texts, texts, 0, FindAll)) }
	return all
}

func allFail(t *testing.T, ctx context.Context, all calls, want error) {
	t.Helper()
	for name, call := range all {
		if err := call(ctx); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", name, err, want)
		}
	}
}

func TestClosedComparer(t *testing.T) {
	used := plain(t)
	items := list(t, used, "a")
	for _, c := range []*Comparer[string]{used, {}, nil} {
		fails(t, c.Close(), nil)
		fails(t, c.Close(), nil)
		fails(t, c.Validate("a"), ErrClosed)
		allFail(t, ctx, everyCall(c, items, "a"), ErrClosed)
	}
	equal(t, must(plain(t).Pairs(ctx, items, items, NoMax)), []int{0})
}

func TestClosedList(t *testing.T) {
	c := plain(t)
	open, used := list(t, c, "a"), list(t, c, "a")
	for _, items := range []*List[string]{used, {}, nil} {
		fails(t, items.Close(), nil)
		fails(t, items.Close(), nil)
		allFail(t, ctx, listCalls(c, items, "a"), ErrClosed)
		fails(t, failure(c.Pairs(ctx, open, items, NoMax)), ErrClosed)
	}
	fails(t, failure(c.Join(ctx, open, used, 1, NoMax)), ErrClosed)
}

func TestClosingWhileOthersCall(t *testing.T) {
	for round := range 100 {
		c := comparer[string](t, Options{InsertCosts: map[rune]uint32{'g': 2}})
		items := list(t, c, "sitting", "kitchen")
		var started, ended sync.WaitGroup
		for range 3 {
			started.Add(1)
			ended.Add(1)
			go func() {
				defer ended.Done()
				for first := true; ; first = false {
					matches, err := c.Nearest(ctx, items, "kitten", All, NoMax)
					if first {
						started.Done()
					}
					if err != nil {
						fails(t, err, ErrClosed)
						return
					}
					equal(t, [2]int{matches[0].Distance, matches[1].Distance}, [2]int{2, 4})
				}
			}()
		}
		started.Wait()
		closing := []func() error{c.Close, items.Close}[round%2]
		go closing()
		closing()
		ended.Wait()
	}
}
