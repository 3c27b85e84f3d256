package editkit_test

import (
	"errors"
	"testing"

	. "editkit"
)

func TestErrorRates(t *testing.T) {
	const said, heard = "turn the old lamp off", "turn a new lamp off right now"
	c, counts := comparer[string](t, Options{TextRules: Words}), Counts{Kept: 3, Substituted: 2, Inserted: 2}
	equal(t, must(c.Counts(ctx, said, heard)), counts)
	equal(t, counts.Rate(), 0.8)
	corpus := must(c.ErrorRate(ctx, []string{said, "", "да нет"}, []string{heard, "um", "да"}))
	equal(t, corpus, ErrorRate{
		Counts: Counts{Kept: 4, Substituted: 2, Inserted: 3, Deleted: 1},
		Pairs:  []Counts{counts, {Inserted: 1}, {Kept: 1, Deleted: 1}},
	})
	equal(t, corpus.Rate(), 6.0/7)
	equal(t, must(c.ErrorRate(ctx, []string{""}, []string{"a b"})).Rate(), 2)
	equal(t, must(c.ErrorRate(ctx, nil, nil)).Rate(), 0)
	equal(t, must(comparer[string](t, Options{Metric: OSA}).Counts(ctx, "abcd", "abdc")).Rate(), 0.25)
	fails(t, failure(c.ErrorRate(ctx, []string{"a"}, nil)), ErrLengthMismatch)
	_, err := c.ErrorRate(ctx, []string{"a"}, []string{"a\xff"})
	equal(t, err.Error(), ErrInvalidText.Error()+": text 0, position 1, of the hypotheses")
	_, err = comparer[string](t, Options{MaxLength: 1}).ErrorRate(ctx, []string{"a", "ab"}, []string{"a", "b"})
	equal(t, err.Error(), ErrTooLong.Error()+": text 1, of the references")
	equal(t, must(c.CountPairs(ctx, list(t, c, said), list(t, c, heard))), []Counts{counts})
}

func places(matches []Match, err error) (found [][2]int) {
	for _, match := range must(matches, err) {
		found = append(found, [2]int{match.Query, match.Item})
	}
	return found
}

func TestJoinsStayWithinTheirGroups(t *testing.T) {
	c := plain(t)
	items := list(t, c, "Müller", "Muller", "Müller", "Mahler")
	queries := list(t, c, "Müller", "Müller", "Mahler", "Müller")
	left, right := []uint32{7, 1 << 31, NoGroup, 1 << 31}, []uint32{1 << 31, NoGroup, 7, 0}
	equal(t, places(c.JoinWithin(ctx, items, left, queries, right, 1, NoMax)), [][2]int{{0, 1}, {2, 0}})
	equal(t, places(c.JoinSimilarWithin(ctx, items, left, queries, right, All, 0.8)), [][2]int{{0, 1}})
	equal(t, places(c.JoinWithin(ctx, items, left, nil, nil, All, NoMax)), [][2]int{{1, 3}, {3, 1}})
	equal(t, places(c.JoinWithin(ctx, list(t, c), nil, list(t, c), nil, All, NoMax)), nil)
	fails(t, failure(c.JoinWithin(ctx, items, left[:3], nil, nil, All, 1)), ErrLengthMismatch)
	fails(t, failure(c.JoinSimilarWithin(ctx, items, left, queries, nil, All, 1)), ErrLengthMismatch)
}

func TestPlainListGivesWhatAPreparedOneDoes(t *testing.T) {
	c, cities := plain(t), []string{"Bern", "", "Берн", "Berlin", "😀Bern"}
	items := list(t, c, cities...)
	equal(t, must(c.NearestAmong(ctx, cities, "Berln", All, 4)), must(c.Nearest(ctx, items, "Berln", All, 4)))
	equal(t, must(c.MostSimilarAmong(ctx, cities, "Берлн", 2, 0.1)), must(c.MostSimilar(ctx, items, "Берлн", 2, 0.1)))
	equal(t, must(c.NearestAmong(ctx, nil, "a", All, NoMax)), []Match{})
	wide := comparer[[]uint16](t, Options{})
	equal(t, must(wide.NearestAmong(ctx, [][]uint16{{1}, {2, 3}}, []uint16{2, 3}, 1, 0))[0].Item, 1)
	var invalid *InvalidTextError
	errors.As(failure(c.NearestAmong(ctx, []string{"a", "", "a\xff"}, "a", 1, 1)), &invalid)
	equal(t, invalid, &InvalidTextError{Index: 2, Position: 1})
}
