package editkit_test

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"testing"
	"time"

	. "editkit"
)

// Comparing these would take many seconds; every test stops early.
var endlessA, endlessB = randomText(1, 2_000_000), randomText(2, 2_000_000)

// Comparing these takes long enough for one report.
var longA, longB = endlessA[:60_000], endlessB[:60_000]

func watched(t *testing.T, progress func(done, total int) error) *Comparer[string] {
	return comparer[string](t, Options{Threads: 2, Progress: progress})
}

func TestEndedContextStopsEveryCall(t *testing.T) {
	ended, cancel := context.WithCancel(ctx)
	cancel()
	c := plain(t)
	allFail(t, ended, everyCall(c, list(t, c, "a"), "a"), context.Canceled)
}

func TestDeadlineStopsLongWork(t *testing.T) {
	c := comparer[string](t, Options{Threads: 2})
	a, b := list(t, c, endlessA, endlessA), list(t, c, endlessB, endlessB)
	for _, call := range []func(context.Context) error{
		func(ctx context.Context) error { return failure(c.Distance(ctx, endlessA, endlessB, NoMax)) },
		func(ctx context.Context) error { return failure(c.Align(ctx, endlessA, endlessB, NoMax)) },
		func(ctx context.Context) error { return failure(c.Pairs(ctx, a, b, NoMax)) },
	} {
		soon, cancel := context.WithTimeout(ctx, 30*time.Millisecond)
		fails(t, call(soon), context.DeadlineExceeded)
		cancel()
	}
}

func TestCancellingOneCallSparesAnother(t *testing.T) {
	c := plain(t)
	soon, cancel := context.WithTimeout(ctx, time.Millisecond)
	defer cancel()
	stopped := make(chan error)
	go func() { stopped <- failure(c.Distance(soon, endlessA, endlessB, NoMax)) }()
	<-soon.Done()
	equal(t, must(c.Distance(t.Context(), longA, longB, NoMax)), must(Distance(longA, longB)))
	fails(t, <-stopped, context.DeadlineExceeded)
}

func TestErrorOfProgressComesBack(t *testing.T) {
	enough := errors.New("enough")
	reports := 0
	c := watched(t, func(done, total int) error {
		if done < 0 || done > total || total == 0 {
			t.Errorf("%d of %d", done, total)
		}
		if reports++; reports == 2 {
			return enough
		}
		return nil
	})
	fails(t, failure(c.Distance(ctx, endlessA, endlessB, NoMax)), enough)
	equal(t, reports, 2)
}

func TestPanicOfProgressComesBack(t *testing.T) {
	c := watched(t, func(int, int) error { panic("in the callback") })
	defer func() {
		equal(t, recover(), "in the callback")
		equal(t, must(c.Distance(ctx, "a", "b", NoMax)), 1)
	}()
	c.Distance(ctx, endlessA, endlessB, NoMax)
}

func TestGoexitOfProgressEndsTheCaller(t *testing.T) {
	c := watched(t, func(int, int) error { runtime.Goexit(); return nil })
	returned := make(chan bool)
	go func() {
		defer close(returned)
		c.Distance(ctx, endlessA, endlessB, NoMax)
		returned <- true
	}()
	equal(t, <-returned, false)
}

func TestProgressMayCallAndClose(t *testing.T) {
	want, inner := must(Distance(longA, longB)), 0
	other := plain(t)
	var c *Comparer[string]
	c = watched(t, func(int, int) error {
		if inner == 0 {
			inner = must(other.Distance(t.Context(), longA, longB, NoMax))
		}
		return c.Close()
	})
	equal(t, must(c.Distance(ctx, longA, longB, NoMax)), want)
	equal(t, inner, want)
	fails(t, c.Validate(""), ErrClosed)
}

func TestShortTextsThatGrowLongCanBeCancelled(t *testing.T) {
	// This ligature becomes 18 symbols.
	text := slices.Repeat([]uint16{0xfdfa}, 128)
	enough := errors.New("enough")
	c := comparer[[]uint16](t, Options{TextRules: NFKC, Progress: func(int, int) error { return enough }})
	fails(t, failure(c.Table(ctx, text, text)), enough)
}
