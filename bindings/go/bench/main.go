// Bench prints the cost of one call, beside github.com/agnivade/levenshtein.
package main

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"time"

	"editkit"

	"github.com/agnivade/levenshtein"
)

const (
	// Too many for the branch predictor to learn, and few enough for the cache.
	pairCount = 2000
	// The contenders take turns, and each one's best round counts.
	timePerLength = 1500 * time.Millisecond
)

func must[R any](result R, err error) R {
	if err != nil {
		log.Fatal(err)
	}
	return result
}

// pairs are random words, each with a copy in which about half of the letters are drawn again.
func pairs(length int) [][2]string {
	random := rand.New(rand.NewPCG(1, 0))
	letter := func() byte { return byte('a' + random.IntN(26)) }
	made := make([][2]string, pairCount)
	for i := range made {
		a, b := make([]byte, length), make([]byte, length)
		for j := range a {
			a[j], b[j] = letter(), letter()
			if random.IntN(2) == 0 {
				b[j] = a[j]
			}
		}
		made[i] = [2]string{string(a), string(b)}
	}
	return made
}

func main() {
	c := must(editkit.New[string](editkit.Options{}))
	defer c.Close()
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	contenders := []func(a, b string) int{
		func(a, b string) int { return must(editkit.Distance(a, b)) },
		func(a, b string) int { return must(c.Distance(ctx, a, b, editkit.NoMax)) },
		levenshtein.ComputeDistance,
	}

	fmt.Printf("%s, editkit %s (%s)", runtime.Version(), editkit.Version(), editkit.CPU())
	if build, ok := debug.ReadBuildInfo(); ok {
		for _, module := range build.Deps {
			if module.Path != "editkit" {
				fmt.Printf(", %s %s", module.Path, module.Version)
			}
		}
	}
	fmt.Printf("\n%-18s %10s %10s %10s\n", "letters, ns a call", "Distance", "Comparer", "agnivade")
	for _, length := range []int{4, 8, 16, 64, 256} {
		texts := pairs(length)
		best := []time.Duration{math.MaxInt64, math.MaxInt64, math.MaxInt64}
		for began := time.Now(); time.Since(began) < timePerLength; {
			var sums [3]int
			for i, distance := range contenders {
				start := time.Now()
				for _, pair := range texts {
					sums[i] += distance(pair[0], pair[1])
				}
				best[i] = min(best[i], time.Since(start))
			}
			if sums[0] != sums[2] || sums[1] != sums[2] {
				log.Fatalf("the distances disagree: %v", sums)
			}
		}
		fmt.Printf("%-18d %10d %10d %10d\n", length, best[0]/pairCount, best[1]/pairCount, best[2]/pairCount)
	}
}
