package editkit_test

import (
	"math"
	"strings"
	"testing"

	. "editkit"
)

func tokens[E comparable](t *testing.T) *Comparer[[]E] {
	c := must(NewTokens[E](Options{}))
	t.Cleanup(func() { c.Close() })
	return c
}

func TestTokensAreComparedByEquality(t *testing.T) {
	type point struct{ x, y int }
	equal(t, must(tokens[string](t).Distance(ctx, []string{"the", "red fox"}, []string{"the", "fox"}, NoMax)), 1)
	equal(t, must(tokens[int64](t).Distance(ctx, []int64{1, 0}, []int64{1<<32 + 1, 1 << 32}, NoMax)), 2)
	equal(t, must(tokens[point](t).Distance(ctx, []point{{1, 2}}, []point{{2, 1}, {1, 2}}, NoMax)), 1)
	equal(t, must(tokens[any](t).Distance(ctx, []any{nil, 1, "北京"}, []any{nil, 1.0, "北京"}, NoMax)), 1)
	equal(t, must(tokens[byte](t).Distance(ctx, nil, []byte{0xff}, NoMax)), 1)
	floats := []float64{math.NaN(), 0}
	equal(t, must(tokens[float64](t).Distance(ctx, floats, floats, NoMax)), 1)
	fails(t, failure(new(Comparer[byte]).Distance(ctx, 1, 2, NoMax)), ErrClosed)
}

func TestTokensGiveWhatLettersGive(t *testing.T) {
	a := randomText(1, 300)
	b := a[:100] + "CAT" + a[110:]
	x, y := strings.Split(a, ""), strings.Split(b, "")
	letters, c := plain(t), tokens[string](t)
	fails(t, c.Validate(x), nil)
	equal(t, must(c.Distance(ctx, x, y, NoMax)), must(letters.Distance(ctx, a, b, NoMax)))
	equal(t, must(c.Similarity(ctx, x, y, 0)), must(letters.Similarity(ctx, a, b, 0)))
	equal(t, must(c.LCSLength(ctx, x, y)), must(letters.LCSLength(ctx, a, b)))
	equal(t, must(c.Align(ctx, x, y, NoMax)), must(letters.Align(ctx, a, b, NoMax)))
	equal(t, must(c.Alignment(ctx, x, y, NoMax)), must(letters.Alignment(ctx, a, b, NoMax)))
	equal(t, must(c.AlignLocal(ctx, x, y, 2)), must(letters.AlignLocal(ctx, a, b, 2)))
	equal(t, must(c.Counts(ctx, x, y)), must(letters.Counts(ctx, a, b)))
	equal(t, must(c.ErrorRate(ctx, [][]string{x}, [][]string{y})).Counts, must(letters.Counts(ctx, a, b)))
	equal(t, must(c.Table(ctx, x, y)), must(letters.Table(ctx, a, b)))
	equal(t, must(c.CommonSubstring(ctx, x, y)), must(letters.CommonSubstring(ctx, a, b)))
	equal(t, must(c.Find(ctx, x[:9], y, 2, FindAll)), must(letters.Find(ctx, a[:9], b, 2, FindAll)))
	equal(t, must(c.NearestAmong(ctx, [][]string{y, nil}, x, All, NoMax)),
		must(letters.NearestAmong(ctx, []string{b, ""}, a, All, NoMax)))
}

func TestWhatNeedsLastingIDsIsRefused(t *testing.T) {
	c := tokens[uint32](t)
	ids := list(t, comparer[[]uint32](t, Options{}), []uint32{1})
	allFail(t, ctx, listCalls(c, ids, []uint32{1}), ErrUnsupported)
	for _, err := range []error{
		failure(c.NewList(ctx, nil)),
		failure(NewListFromOffsets(ctx, c, []uint32{1}, []int{0, 1})),
		failure(c.FindOnBothStrands(ctx, nil, nil, 0, FindAll)),
		failure(NewTokens[string](Options{InsertCosts: map[rune]uint32{0: 2}})),
		failure(NewTokens[string](Options{Keyboard: &Keyboard{}})),
		failure(NewTokens[string](Options{IUPAC: true})),
		failure(NewTokens[string](Options{Scorer: TokenSort})),
		failure(NewTokens[string](Options{Scorer: Names})),
	} {
		fails(t, err, ErrUnsupported)
	}
}

func TestVocabularyGivesListsAndCosts(t *testing.T) {
	var words Vocabulary[string]
	ids := func(line string) []uint32 { return words.IDs(strings.Fields(line)) }
	c := comparer[[]uint32](t, Options{DeleteCosts: map[rune]uint32{rune(words.ID("um")): 0}})
	best := must(c.Nearest(ctx, list(t, c, ids("go"), ids("go on")), ids("go um on"), 1, NoMax))[0]
	equal(t, [2]int{best.Item, best.Distance}, [2]int{1, 0})
}
