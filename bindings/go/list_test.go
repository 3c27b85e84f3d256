package editkit_test

import (
	"strings"
	"testing"

	. "editkit"
)

func TestListsFromTextsAndOffsets(t *testing.T) {
	c := comparer[string](t, Options{Threads: AllCores})
	others := list(t, c, "sitting", "ab", "e")
	for _, texts := range []*List[string]{
		list(t, c, "kitten", "", "é"),
		must(NewListFromOffsets(ctx, c, "..kittené", []int32{2, 8, 8, 10})),
		must(NewListFromOffsets(ctx, c, "kittené..", []int64{0, 6, 6, 8})),
	} {
		equal(t, texts.Len(), 3)
		equal(t, must(c.Pairs(ctx, texts, others, NoMax)), []int{3, 2, 1})
		equal(t, must(c.Pairs(ctx, texts, others, 1)), []int{2, 2, 1})
		texts.Close()
	}
	runes := comparer[[]rune](t, Options{})
	packed := must(NewListFromOffsets(ctx, runes, []rune("😀ab"), []int{0, 1, 3}))
	defer packed.Close()
	equal(t, must(runes.Pairs(ctx, packed, list(t, runes, []rune("😀"), []rune("b")), NoMax)), []int{0, 1})
}

func TestEmptyList(t *testing.T) {
	c := plain(t)
	none := list(t, c)
	equal(t, must(c.Pairs(ctx, none, none, NoMax)), []int{})
	equal(t, must(c.Nearest(ctx, none, "a", All, NoMax)), []Match{})
	fails(t, Matrix[string, int](ctx, c, none, none, NoMax, nil), nil)
}

func matrix[N Cell](t *testing.T) {
	c := plain(t)
	cells := make([]N, 6)
	fails(t, Matrix(ctx, c, list(t, c, "a", "abc"), list(t, c, "", "ab", "xbc"), NoMax, cells), nil)
	equal(t, cells, []N{1, 1, 3, 3, 1, 1})
}

func TestMatrixOfEveryCell(t *testing.T) {
	matrix[uint8](t)
	matrix[uint16](t)
	matrix[uint32](t)
	matrix[uint64](t)
	matrix[int](t)
}

func TestSearch(t *testing.T) {
	c := comparer[string](t, Options{Threads: 2})
	items, queries := list(t, c, "wxyz", "abcx", "abxx", "xbcd"), list(t, c, "wxyz", "abcd")
	ranked := []Match{{0, 1, 1, 0.75}, {0, 3, 1, 0.75}, {0, 2, 2, 0.5}}
	equal(t, must(c.Nearest(ctx, items, "abcd", All, 2)), ranked)
	equal(t, must(c.Nearest(ctx, items, "abcd", BestTies, NoMax)), ranked[:2])
	equal(t, must(c.Nearest(ctx, items, "abcd", 1, NoMax)), ranked[:1])
	equal(t, must(c.MostSimilar(ctx, items, "abcd", All, 0.75)), ranked[:2])

	joined := []Match{{0, 0, 0, 1}, {1, 1, 1, 0.75}}
	equal(t, must(c.Join(ctx, items, queries, 1, NoMax)), joined)
	equal(t, must(c.JoinSimilar(ctx, items, queries, 1, 0.5)), joined)

	twins := []Match{{1, 2, 1, 0.75}, {2, 1, 1, 0.75}}
	equal(t, must(c.Join(ctx, items, nil, All, 1)), twins)
	equal(t, must(c.JoinSimilar(ctx, items, nil, All, 0.75)), twins)
}

func TestSuggestMatchesByPrefixOnlyWhatIsCommon(t *testing.T) {
	c := plain(t)
	names := []string{"stop", "status-of-everything"}
	commands := list(t, c, names...)
	for common, want := range map[int]string{All: "status-of-everything stop", 1: "stop"} {
		var got []string
		for _, match := range must(c.Suggest(ctx, commands, "sta", common)) {
			got = append(got, names[match.Item])
		}
		equal(t, strings.Join(got, " "), want)
	}
}
