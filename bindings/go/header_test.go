package editkit_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestCoversTheHeader(t *testing.T) {
	used := map[string]bool{
		// The binding never passes a null pointer where that is an error.
		"EDITKIT_NULL_POINTER": true,
	}
	for _, file := range must(filepath.Glob("*.go")) {
		if !strings.HasSuffix(file, "_test.go") {
			for _, name := range regexp.MustCompile(`\bC\.\w+`).FindAllString(string(must(os.ReadFile(file))), -1) {
				used[strings.TrimPrefix(name, "C.")] = true
			}
		}
	}
	header := regexp.MustCompile(`(?s)/\*.*?\*/`).ReplaceAllString(projectFile("include/editkit.h"), "")
	declared := regexp.MustCompile(`(editkit_\w+)\(|#define (EDITKIT_\w+) `).FindAllStringSubmatch(header, -1)
	if len(declared) < 80 {
		t.Errorf("found only %d functions and constants", len(declared))
	}
	for _, match := range declared {
		if name := match[1] + match[2]; !used[name] && !strings.HasPrefix(name, "EDITKIT_VERSION_") {
			t.Errorf("the binding does not use %s", name)
		}
	}
}
