package editkit_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	. "editkit"
)

func TestInvalidTextGivesItsPosition(t *testing.T) {
	const bad = "é\xffx"
	c := plain(t)
	items := list(t, c, "a")
	for name, test := range map[string]struct {
		err   error
		index int
	}{
		"Distance":        {failure(Distance(bad, "a")), 0},
		"Weighted":        {failure(Weighted([]byte("a"), []byte(bad), 1, 2, 3)), 1},
		"c.Distance":      {failure(c.Distance(ctx, "a", bad, 0)), 1},
		"Similarity":      {failure(c.Similarity(ctx, bad, bad, 0)), 0},
		"LCSLength":       {failure(c.LCSLength(ctx, "a", bad)), 1},
		"Validate":        {c.Validate(bad), 0},
		"Align":           {failure(c.Align(ctx, "a", bad, NoMax)), 1},
		"Table":           {failure(c.Table(ctx, "a", bad)), 1},
		"CommonSubstring": {failure(c.CommonSubstring(ctx, "a", bad)), 1},
		"Find":            {failure(c.Find(ctx, "a", bad, 0, FindAll)), 1},
		"NewList":         {failure(c.NewList(ctx, []string{"a", "", bad})), 2},
		"FromOffsets":     {failure(NewListFromOffsets(ctx, c, "abc"+bad, []int{0, 3, 7})), 1},
		"Nearest":         {failure(c.Nearest(ctx, items, bad, 1, NoMax)), 0},
		"MostSimilar":     {failure(c.MostSimilar(ctx, items, bad, 1, 0)), 0},
		"Suggest":         {failure(c.Suggest(ctx, items, bad, All)), 0},
	} {
		t.Run(name, func(t *testing.T) {
			var invalid *InvalidTextError
			errors.As(test.err, &invalid)
			equal(t, invalid, &InvalidTextError{Index: test.index, Position: 2})
			fails(t, test.err, ErrInvalidText)
		})
	}
}

func TestEveryStatus(t *testing.T) {
	c := plain(t)
	hamming := comparer[string](t, Options{Metric: Hamming})
	short := comparer[string](t, Options{MaxLength: 3})
	one, two := list(t, c, strings.Repeat("a", 300)), list(t, c, "a", "b")
	for status, errs := range map[Status][]error{
		ErrInvalidArgument: {
			failure(New[string](Options{Metric: 99})),
			failure(New[string](Options{Encoding: 99})),
			failure(New[string](Options{Encoding: U32})),
			failure(New[[]rune](Options{Encoding: UTF8})),
			failure(New[string](Options{TextRules: 1 << 30})),
			failure(New[string](Options{Threads: -2})),
			failure(New[string](Options{Threads: 1 << 32})),
			failure(New[string](Options{MaxLength: -1})),
			failure(New[string](Options{SubstituteCosts: map[[2]rune]uint32{{'a', 'a'}: 1}})),
			failure(c.Distance(ctx, "a", "b", -1)),
			failure(c.Similarity(ctx, "a", "b", math.NaN())),
			failure(c.Find(ctx, "a", "b", 1, 99)),
			failure(c.Nearest(ctx, two, "a", -3, NoMax)),
			failure(c.Suggest(ctx, two, "a", BestTies)),
			failure(NewListFromOffsets(ctx, c, "ab", []int{})),
			failure(NewListFromOffsets(ctx, c, "ab", []int{0, 3})),
			failure(NewListFromOffsets(ctx, c, "ab", []int32{-1, 1})),
			failure(comparer[string](t, Options{Encoding: Bytes}).Join(ctx, two, nil, 1, 1)),
			Matrix(ctx, c, one, two, NoMax, make([]uint8, 2)),
		},
		ErrTooLong:        {failure(short.Distance(ctx, "abcd", "", NoMax)), short.Validate("abcd")},
		ErrUnsupported:    {failure(hamming.Table(ctx, "a", "b"))},
		ErrLengthMismatch: {failure(hamming.Distance(ctx, "a", "", NoMax)), failure(c.Pairs(ctx, one, two, NoMax))},
		ErrOverMax:        {failure(c.Align(ctx, "kitten", "sitting", 2))},
		ErrBufferTooSmall: {Matrix(ctx, c, two, two, NoMax, make([]int, 3, 4)), Matrix[string, int](ctx, c, one, one, 0, nil)},
	} {
		for i, err := range errs {
			if !errors.Is(err, status) {
				t.Errorf("case %d: got %v, want %v", i, err, status)
			}
		}
	}
	_, err := short.NewList(ctx, []string{"a", "abcd"})
	fails(t, err, ErrTooLong)
	equal(t, err.Error(), ErrTooLong.Error()+": text 1")
}

func TestUselessCostsAreNamed(t *testing.T) {
	options := Options{
		InsertCosts:     map[rune]uint32{'-': 0, 'Ж': 0},
		DeleteCosts:     map[rune]uint32{'Ü': 0},
		SubstituteCosts: map[[2]rune]uint32{{'O', '0'}: 0, {'l', '1'}: 0},
		TransposeCosts:  map[[2]rune]uint32{{'e', 'I'}: 0},
	}
	equal(t, comparer[string](t, options).Warnings(), nil)
	options.TextRules = IgnoreCase
	c := comparer[string](t, options)
	const rest = " after the encoding and the text rules"
	equal(t, c.Warnings(), []string{
		"DeleteCosts['Ü'] is never used: no text holds U+00DC 'Ü'" + rest,
		"InsertCosts['Ж'] is never used: no text holds U+0416 'Ж'" + rest,
		"SubstituteCosts['O' '0'] is never used: no text holds U+004F 'O'" + rest,
		"TransposeCosts['e' 'I'] is never used: no text holds U+0049 'I'" + rest,
	})
	equal(t, must(c.Distance(ctx, "Ol", "01", NoMax)), 1)
	options.TextRules, options.Encoding = 0, Bytes
	equal(t, len(comparer[string](t, options).Warnings()), 1)
}
