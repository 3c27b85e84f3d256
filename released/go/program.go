// This program uses every exported name of release 0.1.0. Frozen: see released.mk.
package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"editkit"
)

var ctx = context.Background()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func failure[T any](_ T, err error) error { return err }

func spell(e editkit.Edit) string {
	return fmt.Sprintf("%s(%d-%d %d-%d %d)", e.Kind.String(), e.AStart, e.AEnd, e.BStart, e.BEnd, e.Cost)
}

func printMatches(what string, matches []editkit.Match) {
	fmt.Print(what, ":")
	for _, m := range matches {
		fmt.Printf(" (%d %d %d %.6f)", m.Query, m.Item, m.Distance, m.Similarity)
	}
	fmt.Println()
}

func compare[T editkit.Text](what string, options editkit.Options, a, b T) {
	var c *editkit.Comparer[T] = must(editkit.New[T](options))
	defer c.Close()
	var script editkit.Script = must(c.Align(ctx, a, b, editkit.NoMax))
	fmt.Printf("%s: %d %.6f %d %d", what, must(c.Distance(ctx, a, b, editkit.NoMax)),
		must(c.Similarity(ctx, a, b, 0)), must(c.LCSLength(ctx, a, b)), script.Cost)
	for _, edit := range script.Edits {
		fmt.Print(" ", spell(edit))
	}
	fmt.Println()
}

func oneCall() {
	fmt.Println(len(strings.Split(editkit.Version(), ".")), editkit.CPU() != "")
	fmt.Println(editkit.All, editkit.BestTies, editkit.AllCores, editkit.NoMax)
	for _, kind := range []editkit.EditKind{
		editkit.Keep, editkit.Substitute, editkit.Insert, editkit.Delete, editkit.Transpose,
	} {
		fmt.Println(kind, uint32(kind))
	}
	fmt.Println(editkit.Distance("кошка", "мошки"))
	fmt.Println(editkit.DistanceBytes([]byte("北京"), []byte("南京")))
	fmt.Println(editkit.Weighted([]byte("café"), []byte("cafes"), 2, 3, 4))
	fmt.Println(editkit.WeightedBytes("cafés", "cafe", 2, 3, 4))
}

func settings() {
	for _, metric := range []editkit.Metric{
		editkit.Levenshtein, editkit.OSA, editkit.Damerau, editkit.Indel, editkit.Hamming,
	} {
		costs := &editkit.Costs{Insert: 2, Delete: 3, Substitute: 4, Transpose: 3}
		compare("unit", editkit.Options{Metric: metric}, "CA statsu!", "ABC status")
		compare("weighted", editkit.Options{Metric: metric, Costs: costs}, "CA statsu!", "ABC status")
	}

	in := func(encoding editkit.Encoding) editkit.Options { return editkit.Options{Encoding: encoding} }
	compare("UTF8", in(editkit.UTF8), "किताब", "कताबें")
	compare("Bytes", in(editkit.Bytes), []byte("é\xFF"), []byte("è"))
	compare("UTF16", in(editkit.UTF16), []uint16{0xD83D, 0xDE00}, []uint16{0xD83D})
	compare("U16", in(editkit.U16), []uint16{0xD83D, 0xDE00}, []uint16{0xD83D})
	compare("U32", in(editkit.U32), []uint32{7, 4000000000}, []uint32{4000000000, 9, 9})
	compare("runes", editkit.Options{}, []rune("北京"), []rune("南京市"))

	under := func(rules editkit.TextRules) editkit.Options { return editkit.Options{TextRules: rules} }
	several := editkit.Words | editkit.IgnoreCase | editkit.IgnoreAccents
	compare("NFC", under(editkit.NFC), "cafe\u0301s", "café")
	compare("NFKC", under(editkit.NFKC), "ﬁｎｅ", "fines")
	compare("graphemes", under(editkit.Graphemes), "🇩🇪🇫🇷", "🇩🇪🇫🇮")
	compare("invalid", under(editkit.AllowInvalid), "a\xFF\xFE", "a\xFE")
	compare("several", under(several), "Crème  BRÛLÉE", "creme brulee Ж")

	options := editkit.Options{
		Metric:          editkit.OSA,
		Costs:           &editkit.Costs{Insert: 10, Delete: 10, Substitute: 10, Transpose: 10},
		Keyboard:        &editkit.Keyboard{Cost: 5},
		InsertCosts:     map[rune]uint32{'-': 1},
		DeleteCosts:     map[rune]uint32{'ь': 2},
		SubstituteCosts: map[[2]rune]uint32{{'O', '0'}: 3},
		TransposeCosts:  map[[2]rune]uint32{{'e', 'i'}: 4},
	}
	compare("symbol costs", options, "ab ь O ei cat й", "a-b  0 ie cst ф")
	options.Keyboard = &editkit.Keyboard{Rows: []string{"йцу", "фыв"}, Cost: 6}
	compare("keyboard", options, "cat й", "cst ф")
}

func twoTexts(c *editkit.Comparer[string]) {
	fmt.Println(c.Distance(ctx, "kitten", "sitting", 1))
	fmt.Println(c.Similarity(ctx, "flaw", "flaws", 0.9))
	fmt.Println(c.Table(ctx, "да", "два"))
	fmt.Println(spell(must(c.CommonSubstring(ctx, "去北京大学吧", "北京的大学"))))
	for _, mode := range []editkit.FindMode{editkit.FindSeparate, editkit.FindBest, editkit.FindAll} {
		var hits []editkit.Hit = must(c.Find(ctx, "berry", "ягода berry, and a bery too", 1, mode))
		fmt.Print("find in mode ", uint32(mode), ":")
		for _, hit := range hits {
			fmt.Printf(" (%d-%d %d)", hit.Start, hit.End, hit.Distance)
		}
		fmt.Println()
	}
}

func printMatrix[N editkit.Cell](c *editkit.Comparer[string], a, b *editkit.List[string], max int) {
	cells := make([]N, a.Len()*b.Len())
	err := editkit.Matrix[string, N](ctx, c, a, b, max, cells)
	fmt.Println(cells, err)
}

func lists(c *editkit.Comparer[string]) {
	items := must(c.NewList(ctx, []string{"status", "stash", "stage", "статус"}))
	queries := must(editkit.NewListFromOffsets(ctx, c, "statsustagстату", []int32{0, 6, 10, 10, 20}))
	two := must(editkit.NewListFromOffsets(ctx, c, "stabslash", []int64{0, 4, 9}))
	one := must(editkit.NewListFromOffsets(ctx, c, "stab", []int{0, 4}))
	fmt.Println(c.Pairs(ctx, items, queries, 3))
	printMatrix[uint8](c, two, items, 2)
	printMatrix[uint16](c, two, items, 3)
	printMatrix[uint32](c, two, items, 4)
	printMatrix[uint64](c, two, items, editkit.NoMax)
	printMatrix[int](c, one, items, editkit.NoMax)
	printMatches("nearest", must(c.Nearest(ctx, items, "stas", 2, editkit.NoMax)))
	printMatches("ties", must(c.Nearest(ctx, items, "sta", editkit.BestTies, 9)))
	printMatches("most similar", must(c.MostSimilar(ctx, items, "stas", editkit.All, 0.65)))
	printMatches("join", must(c.Join(ctx, items, queries, 1, 2)))
	printMatches("self join", must(c.Join(ctx, items, nil, 1, 3)))
	printMatches("join similar", must(c.JoinSimilar(ctx, items, queries, editkit.All, 0.5)))
	printMatches("suggest", must(c.Suggest(ctx, items, "statsu", editkit.All)))
	printMatches("by prefix", must(c.Suggest(ctx, items, "st", 2)))
	fmt.Println(errors.Is(failure(c.Pairs(ctx, items, two, 1)), editkit.ErrLengthMismatch))
	fmt.Println(errors.Is(editkit.Matrix(ctx, c, two, items, 1, []int{0}), editkit.ErrBufferTooSmall))
	fmt.Println(items.Close(), queries.Close(), two.Close(), one.Close())
	fmt.Println(errors.Is(failure(c.Suggest(ctx, items, "st", 2)), editkit.ErrClosed))
}

func failures() {
	for _, status := range []editkit.Status{
		editkit.ErrInvalidArgument, editkit.ErrInvalidText, editkit.ErrTooLong,
		editkit.ErrOutOfMemory, editkit.ErrUnsupported, editkit.ErrLengthMismatch,
		editkit.ErrOverMax, editkit.ErrBufferTooSmall, editkit.ErrInternal,
	} {
		fmt.Println(uint32(status), status.Error() != "")
	}
	strict := must(editkit.New[string](editkit.Options{MaxLength: 3}))
	var invalid *editkit.InvalidTextError
	fmt.Println(errors.As(failure(strict.Distance(ctx, "a", "é\xC3", 1)), &invalid))
	fmt.Println(invalid.Index, invalid.Position, invalid.Error() != "")
	fmt.Println(invalid.Unwrap() == editkit.ErrInvalidText)
	fmt.Println(strict.Validate("é"), errors.Is(strict.Validate("abcd"), editkit.ErrTooLong))
	fmt.Println(errors.Is(failure(strict.Align(ctx, "abc", "x", 2)), editkit.ErrOverMax))
	fmt.Println(strict.Close(), errors.Is(strict.Validate("a"), editkit.ErrClosed))

	// Two unrelated texts of two million letters are far more than a tenth of a second of work.
	letters, state := make([]byte, 4_000_000), uint32(1)
	for i := range letters {
		state = state*1664525 + 1013904223
		letters[i] = 'a' + byte(state>>28)
	}
	a, b := letters[:2_000_000], letters[2_000_000:]
	stopped := must(editkit.New[[]byte](editkit.Options{
		Progress: func(done, total int) error { return fmt.Errorf("stopped %t", done <= total) },
	}))
	defer stopped.Close()
	fmt.Println(failure(stopped.Distance(ctx, a, b, editkit.NoMax)))
	ended, cancel := context.WithCancel(ctx)
	cancel()
	fmt.Println(errors.Is(failure(stopped.Distance(ended, a, b, editkit.NoMax)), context.Canceled))
}

func main() {
	oneCall()
	settings()
	c := must(editkit.New[string](editkit.Options{Threads: editkit.AllCores}))
	defer c.Close()
	twoTexts(c)
	lists(c)
	failures()
}
