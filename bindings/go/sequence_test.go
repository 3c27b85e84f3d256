package editkit_test

import (
	"strings"
	"testing"

	. "editkit"
)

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
