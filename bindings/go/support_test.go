package editkit_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"editkit"
)

var ctx = context.Background()

// must takes both results of a call that has to succeed.
func must[R any](result R, err error) R {
	if err != nil {
		panic(err)
	}
	return result
}

// failure takes both results of a call that has to fail.
func failure[R any](_ R, err error) error { return err }

func equal[R any](t *testing.T, got, want R) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func fails(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Errorf("got error %v, want %v", got, want)
	}
}

func comparer[T editkit.Text](t *testing.T, options editkit.Options) *editkit.Comparer[T] {
	c := must(editkit.New[T](options))
	t.Cleanup(func() { c.Close() })
	return c
}

func plain(t *testing.T) *editkit.Comparer[string] { return comparer[string](t, editkit.Options{}) }

func distance[T editkit.Text](t *testing.T, options editkit.Options, a, b T) int {
	return must(comparer[T](t, options).Distance(ctx, a, b, editkit.NoMax))
}

func list[T editkit.Text](t *testing.T, c *editkit.Comparer[T], texts ...T) *editkit.List[T] {
	l := must(c.NewList(ctx, texts))
	t.Cleanup(func() { l.Close() })
	return l
}

func projectFile(path string) string {
	return string(must(os.ReadFile(filepath.Join("..", "..", path))))
}

func lines(text string) []string { return strings.Split(strings.TrimSuffix(text, "\n"), "\n") }

func randomText(seed uint64, length int) string {
	random := rand.New(rand.NewPCG(seed, 0))
	text := make([]byte, length)
	for i := range text {
		text[i] = byte('a' + random.IntN(26))
	}
	return string(text)
}
