package editkit_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"unicode/utf16"

	. "editkit"
)

func TestReferenceExamples(t *testing.T) {
	rows := lines(projectFile("c_tests/cases/examples.tsv"))[1:]
	equal(t, len(rows), 201)
	u16 := comparer[[]uint16](t, Options{Encoding: U16})
	for _, row := range rows {
		// The reference has no LCS for an empty text, where it is 0.
		columns := strings.Split(strings.Replace(row, "\t-\t", "\t0\t", 1), "\t")
		a, b := columns[0], columns[1]
		a16, b16 := utf16.Encode([]rune(a)), utf16.Encode([]rune(b))
		for column, results := range map[int][]int{
			2: {must(DistanceBytes(a, b)), must(WeightedBytes(a, b, 1, 1, 1)), distance(t, Options{Encoding: Bytes}, a, b)},
			3: {must(u16.Distance(ctx, a16, b16, NoMax))},
			4: {must(u16.LCSLength(ctx, a16, b16))},
			5: {
				must(Distance(a, b)), must(Distance([]byte(a), []byte(b))), must(Weighted(a, b, 1, 1, 1)),
				distance(t, Options{}, a, b), distance(t, Options{}, a16, b16), distance(t, Options{}, []rune(a), []rune(b)),
			},
			6: {distance(t, Options{Metric: OSA}, a, b)},
		} {
			for way, got := range results {
				if fmt.Sprint(got) != columns[column] {
					t.Errorf("%q: column %d, way %d: got %d", row, column, way, got)
				}
			}
		}
	}
}

func TestOptionsReachTheLibrary(t *testing.T) {
	dear := &Costs{Insert: 20, Delete: 30, Substitute: 40, Transpose: 25}
	for name, test := range map[string]struct {
		options Options
		a, b    string
		want    int
	}{
		"OSA":          {Options{Metric: OSA}, "CA", "ABC", 3},
		"Damerau":      {Options{Metric: Damerau}, "CA", "ABC", 2},
		"Indel":        {Options{Metric: Indel}, "kitten", "sitting", 5},
		"Hamming":      {Options{Metric: Hamming}, "abc", "bca", 3},
		"insert":       {Options{Costs: dear}, "", "a", 20},
		"delete":       {Options{Costs: dear}, "a", "", 30},
		"substitute":   {Options{Costs: dear}, "a", "b", 40},
		"transpose":    {Options{Metric: OSA, Costs: dear}, "ab", "ba", 25},
		"one insert":   {Options{InsertCosts: map[rune]uint32{'é': 7}}, "", "éa", 8},
		"one delete":   {Options{DeleteCosts: map[rune]uint32{'é': 7}}, "éa", "", 8},
		"one subst":    {Options{Costs: dear, SubstituteCosts: map[[2]rune]uint32{{'0', 'O'}: 3}}, "0", "O", 3},
		"one swap":     {Options{Metric: OSA, Costs: dear, TransposeCosts: map[[2]rune]uint32{{'e', 'i'}: 2}}, "ei", "ie", 2},
		"QWERTY":       {Options{Costs: dear, Keyboard: &Keyboard{Cost: 5}}, "qq", "wp", 45},
		"own keyboard": {Options{Costs: dear, Keyboard: &Keyboard{Rows: []string{"éz", "qs"}, Cost: 5}}, "éé", "zq", 10},
		"over keyboard": {
			Options{Costs: dear, Keyboard: &Keyboard{Cost: 5}, SubstituteCosts: map[[2]rune]uint32{{'q', 'w'}: 9}}, "q", "w", 9,
		},
		"NFC":       {Options{TextRules: NFC}, "\u00e9", "e\u0301", 0},
		"NFKC":      {Options{TextRules: NFKC}, "\ufb01", "fi", 0},
		"two rules": {Options{TextRules: IgnoreCase | IgnoreAccents}, "ÉTÉ", "ete", 0},
		"graphemes": {Options{TextRules: Graphemes}, "🇩🇪", "", 1},
		"words":     {Options{TextRules: Words}, "the cat sat", "the dog sat", 1},
		"invalid":   {Options{TextRules: AllowInvalid}, "a\xff", "a\xfe", 1},
	} {
		t.Run(name, func(t *testing.T) { equal(t, distance(t, test.options, test.a, test.b), test.want) })
	}
}

func TestLargeNumbersDoNotWrap(t *testing.T) {
	equal(t, must(Weighted("GUMBO", "GAMBOL", 2e9, 2e9, 2e9)), 4e9)
	equal(t, must(Weighted("é", "", 1, math.MaxUint32, 1)), math.MaxUint32)
	equal(t, must(WeightedBytes("", "é", 3, 1, 1)), 6)
	equal(t, distance(t, Options{DeleteCosts: map[rune]uint32{-1: 5}}, []uint32{math.MaxUint32}, nil), 5)
}

func TestLimits(t *testing.T) {
	c := plain(t)
	for max, want := range []int{1, 2, 3, 3, 3} {
		equal(t, must(c.Distance(ctx, "kitten", "sitting", max)), want)
	}
	equal(t, must(c.Similarity(ctx, "abcd", "abcx", 0.75)), 0.75)
	equal(t, must(c.Similarity(ctx, "abcd", "abcx", 0.76)), 0)
}

func TestPositionsIndexTheCallersText(t *testing.T) {
	c := plain(t)
	equal(t, must(c.Align(ctx, "😀é!", "😀e!?", NoMax)), Script{Cost: 2, Edits: []Edit{
		{Keep, 0, 4, 0, 4, 0}, {Substitute, 4, 6, 4, 5, 1}, {Keep, 6, 7, 5, 6, 0}, {Insert, 7, 7, 6, 7, 1},
	}})
	equal(t, must(c.CommonSubstring(ctx, "😀abc", "xabcy")), Edit{Keep, 4, 7, 1, 4, 0})
	equal(t, must(c.Find(ctx, "needle", "😀 neadle", 1, FindSeparate)), []Hit{{5, 11, 1}})
	runes := comparer[[]rune](t, Options{Metric: OSA})
	equal(t, must(runes.Align(ctx, []rune("😀ab.x"), []rune("😀ba."), 2)).Edits, []Edit{
		{Keep, 0, 1, 0, 1, 0}, {Transpose, 1, 3, 1, 3, 1}, {Keep, 3, 4, 3, 4, 0}, {Delete, 4, 5, 4, 4, 1},
	})
}

func TestFindModes(t *testing.T) {
	for mode, want := range map[FindMode][]int{FindBest: {8}, FindAll: {3, 4, 7, 8}} {
		var ends []int
		for _, hit := range must(plain(t).Find(ctx, "ATGC", "ATGTATGC", 1, mode)) {
			ends = append(ends, hit.End)
		}
		equal(t, ends, want)
	}
	equal(t, must(plain(t).Find(ctx, "abcd", "abxd..abcd", 1, FindSeparate)), []Hit{{0, 4, 1}, {6, 10, 0}})
}

func TestTable(t *testing.T) {
	equal(t, must(plain(t).Table(ctx, "é", "aé")), [][]int{{0, 1, 2}, {1, 1, 1}})
	huge := strings.Repeat("a", 1<<20)
	fails(t, failure(plain(t).Table(ctx, huge, huge)), ErrOutOfMemory)
}

func TestEmptyTexts(t *testing.T) {
	c := comparer[[]uint32](t, Options{})
	equal(t, must(Distance[[]byte](nil, nil)), 0)
	equal(t, must(c.Similarity(ctx, nil, nil, 0)), 1)
	equal(t, must(c.Align(ctx, nil, nil, 0)), Script{Edits: []Edit{}})
	equal(t, must(c.Table(ctx, nil, nil)), [][]int{{0}})
	equal(t, must(c.Find(ctx, []uint32{1}, nil, 0, FindAll)), []Hit{})
}

// cgo panics at such a slice unless it is told that only the bytes are passed.
func TestTextBesideAPointer(t *testing.T) {
	record := &struct {
		name [6]byte
		next *int
	}{[6]byte([]byte("GATTAC")), new(int)}
	keep = record
	text := record.name[:]
	c := comparer[[]byte](t, Options{})
	items := list(t, c, text)
	equal(t, must(DistanceBytes(text, text)), 0)
	equal(t, must(WeightedBytes(text, text, 1, 1, 1)), 0)
	for name, call := range everyCall(c, items, text) {
		if err := call(ctx); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// keep moves a value to the heap.
var keep any

func TestTextsAreNotCopied(t *testing.T) {
	c, text := plain(t), randomText(1, 1000)
	bytes := []byte(text)
	equal(t, testing.AllocsPerRun(10, func() {
		must(Distance(text, text))
		must(DistanceBytes(bytes, bytes))
		must(c.Distance(ctx, text, text, NoMax))
	}), 0)
}

func TestVersionAndCPU(t *testing.T) {
	if !strings.Contains(projectFile("Cargo.toml"), fmt.Sprintf("\nversion = %q\n", Version())) {
		t.Errorf("%s is not the crate's version", Version())
	}
	if !strings.Contains(projectFile("include/editkit.h"), fmt.Sprintf("%q", CPU())) {
		t.Errorf("the header does not know %q", CPU())
	}
}

func TestRulesForNamesAndTranscripts(t *testing.T) {
	equal(t, distance(t, Options{TextRules: IgnoreInvisible}, "co\u00adoperate", "cooperate"), 0)
	equal(t, distance(t, Options{TextRules: IgnorePunctuation}, "O'Brien, Inc.", "OBrien Inc"), 0)
	equal(t, distance(t, Options{TextRules: CJKWords}, "我想买 laptop 电脑", "我想卖 desktop 电脑"), 2)
	equal(t, distance(t, Options{TextRules: IgnoreCase | Turkic}, "IŞIK", "ışık"), 0)
}
