package editkit_test

import (
	"strings"
	"testing"

	. "editkit"
)

func TestAffineGaps(t *testing.T) {
	options := Options{GapOpen: GapOpen{Insert: 5, Delete: 2}}
	equal(t, distance(t, options, "ACGTTTTACG", "ACGACG"), 6)
	equal(t, distance(t, options, "ACGACG", "ACGTTTTACG"), 9)
	fails(t, failure(comparer[string](t, options).Find(ctx, "a", "a", 0, FindAll)), ErrUnsupported)
}

func TestSpans(t *testing.T) {
	for span, want := range map[Span]int{Whole: 3, Prefix: 1, Suffix: 2, Inside: 0} {
		equal(t, distance(t, Options{Span: span}, "ошка", "кошками"), want)
	}
	fails(t, failure(New[string](Options{Span: 99})), ErrInvalidArgument)
}

func TestAlignmentHasItsStretchesAndCIGARs(t *testing.T) {
	c := comparer[string](t, Options{Span: Inside})
	script := must(c.Align(ctx, "GATACA", "CCGATTACACC", NoMax))
	equal(t, script.Edits[0].Kind.String(), "skip")
	equal(t, must(c.Alignment(ctx, "GATACA", "CCGATTACACC", NoMax)), Alignment{
		Script: script, AEnd: 6, BStart: 2, BEnd: 9, Counts: Counts{Kept: 6, Inserted: 1},
		CIGAROnA: "2S3=1I3=2S", CIGAROnB: "3=1D3=",
	})
	equal(t, must(c.Alignment(ctx, "", "", NoMax)).CIGAROnA, "")
	fails(t, failure(c.Alignment(ctx, "abc", "", 2)), ErrOverMax)
}

func TestLocalAlignment(t *testing.T) {
	c := plain(t)
	local := must(c.AlignLocal(ctx, "xx北京大学", "y北京大学yy", 3))
	equal(t, local, LocalAlignment{Score: 12, Alignment: Alignment{
		Script: local.Script, AStart: 2, AEnd: 14, BStart: 1, BEnd: 13, Counts: Counts{Kept: 4},
		CIGAROnA: "1S4=2S", CIGAROnB: "2S4=",
	}})
	none := must(c.AlignLocal(ctx, "aa", "bb", 1))
	equal(t, [3]int{none.Score, none.AStart, none.AEnd}, [3]int{})
	fails(t, failure(c.AlignLocal(ctx, "a", "a", 0)), ErrInvalidArgument)
}

func TestIUPACCodes(t *testing.T) {
	c := comparer[string](t, Options{IUPAC: true, SubstituteCosts: map[[2]rune]uint32{{'A', 'N'}: 1}})
	equal(t, must(c.Find(ctx, "CARTYG", "TTCAGTCGAA", 0, FindSeparate)), []Hit{{Start: 2, End: 8}})
	equal(t, must(c.Distance(ctx, "AN", "NA", NoMax)), 1)
}

func TestManyPatternsOnBothStrands(t *testing.T) {
	c, patterns, texts := plain(t), []string{"AACCG", "GATTA"}, []string{"TTAATCT", "", "😀AACCGT"}
	forward := Site{Pattern: 0, Text: 2, Hit: Hit{Start: 4, End: 9}}
	reverse := Site{Pattern: 1, Text: 0, Hit: Hit{Start: 1, End: 6}, Reverse: true}
	equal(t, must(c.FindMany(ctx, patterns, texts, 0, FindSeparate)), []Site{forward})
	equal(t, must(c.FindOnBothStrands(ctx, patterns, texts, 0, FindSeparate)), []Site{reverse, forward})
	equal(t, len(must(c.FindMany(ctx, patterns[:1], texts, 1, FindAll))), len(must(c.Find(ctx, "AACCG", texts[2], 1, FindAll))))
	equal(t, must(c.FindOnBothStrands(ctx, nil, nil, 0, FindBest)), []Site{})
}

func TestBadPatternOrTextIsNamed(t *testing.T) {
	for _, test := range []struct {
		patterns, texts []string
		status          Status
		ending          string
	}{
		{[]string{"A", ""}, []string{"A"}, ErrInvalidArgument, "text 1, of the patterns"},
		{[]string{"A", "C", "Q"}, nil, ErrInvalidText, "text 2, of the patterns"},
		{[]string{"A\xff"}, nil, ErrInvalidText, "text 0, position 1, of the patterns"},
		{[]string{"A"}, []string{"A", "A\xff"}, ErrInvalidText, "text 1, position 1"},
	} {
		_, err := plain(t).FindOnBothStrands(ctx, test.patterns, test.texts, 0, FindSeparate)
		fails(t, err, test.status)
		if !strings.HasSuffix(err.Error(), test.ending) {
			t.Errorf("%q does not end in %q", err, test.ending)
		}
	}
}
