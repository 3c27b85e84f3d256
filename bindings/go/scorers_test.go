package editkit_test

import (
	"math"
	"strconv"
	"strings"
	"testing"

	. "editkit"
)

func near(t *testing.T, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) < 1e-9) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEachScorerGivesItsColumn(t *testing.T) {
	rows := lines(projectFile("c_tests/cases/scores.tsv"))[1:]
	equal(t, len(rows) >= 32, true)
	columns := []Scorer{Jaro, JaroWinkler, Partial, TokenSort, TokenSet, PartialTokenSort, PartialTokenSet, Blend}
	for i, scorer := range columns {
		c := comparer[string](t, Options{Scorer: scorer})
		for _, line := range rows {
			row := strings.Split(line, "\t")
			near(t, must(c.Similarity(ctx, row[0], row[1], 0)), must(strconv.ParseFloat(row[2+i], 64)))
		}
	}
	fails(t, failure(New[string](Options{Scorer: 99})), ErrInvalidArgument)
}

func TestPrefixWeight(t *testing.T) {
	c := comparer[string](t, Options{Scorer: JaroWinkler, PrefixWeight: 0.25})
	near(t, must(c.Similarity(ctx, "МАРТА", "МАРАТ", 0)), 59.0/60)
	for _, weight := range []float64{-0.1, 0.3, math.NaN()} {
		fails(t, failure(New[string](Options{PrefixWeight: weight})), ErrInvalidArgument)
	}
}

func TestSimilaritiesOfLists(t *testing.T) {
	c := plain(t)
	a, b, one := list(t, c, "北京大学", "abcd"), list(t, c, "北京大厦", "ab"), list(t, c, "ab")
	equal(t, must(c.SimilarityPairs(ctx, a, b, 0)), []float64{0.75, 0.5})
	equal(t, must(c.SimilarityPairs(ctx, a, b, 0.6)), []float64{0.75, 0})
	wide, narrow := make([]float64, 2), make([]float32, 4)
	fails(t, SimilarityMatrix(ctx, c, a, one, 0, wide), nil)
	equal(t, wide, []float64{0, 0.5})
	fails(t, SimilarityMatrix(ctx, c, a, b, 0.6, narrow), nil)
	equal(t, narrow, []float32{0.75, 0, 0, 0})
	fails(t, SimilarityMatrix(ctx, c, a, b, 0, wide), ErrBufferTooSmall)
	fails(t, failure(c.SimilarityPairs(ctx, a, one, 0)), ErrLengthMismatch)
}

func TestCallsOnListsCountTheWordsOfNames(t *testing.T) {
	firms := []string{"Acme Holdings", "Zenith Holdings", "Nadir Holdings", "Apex Holdings", "Жуков Holdings", "Жуков"}
	options := Options{Scorer: Names}
	c, counted := comparer[string](t, options), must(NewWithWordCounts(ctx, options, firms))
	defer counted.Close()
	items := list(t, c, firms...)
	score := must(counted.Similarity(ctx, firms[4], firms[5], 0))
	equal(t, score > must(c.Similarity(ctx, firms[4], firms[5], 0)), true)
	equal(t, must(c.MostSimilar(ctx, items, firms[4], 2, 0))[1].Similarity, score)
	equal(t, must(c.MostSimilarAmong(ctx, firms, firms[4], 2, 0))[1].Similarity, score)
	equal(t, must(c.Group(ctx, items, score)), []int{0, 1, 2, 3, 4, 4})
	fails(t, failure(c.Group(ctx, items, math.NaN())), ErrInvalidArgument)
	fails(t, failure(NewWithWordCounts(ctx, options, []string{"\xff"})), ErrInvalidText)
}
