//go:build !race

package editkit_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// program completes a block that holds only statements.
func program(block string) string {
	if strings.HasPrefix(block, "package ") {
		return block
	}
	var imports string
	for _, name := range []string{"context", "editkit", "errors", "fmt", "log", "strings", "time"} {
		if regexp.MustCompile(`\b` + name + `\.[A-Z]`).MatchString(block) {
			imports += fmt.Sprintf("import %q\n", name)
		}
	}
	return "package main\n" + imports + "func main() {\n" + block + "}\n"
}

func run(t *testing.T, dir string, command ...string) string {
	process := exec.Command(command[0], command[1:]...)
	process.Dir = dir
	output, err := process.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", command, err, output)
	}
	return string(output)
}

func TestABuildWithoutCgoSaysSo(t *testing.T) {
	t.Setenv("CGO_ENABLED", "0")
	output, _ := exec.Command("go", "build").CombinedOutput()
	if said := lines(string(output)); len(said) != 2 || !strings.Contains(said[1], "CGO_ENABLED_1") {
		t.Errorf("want one error, which names cgo; got\n%s", output)
	}
}

// Each go block must print the text block that follows it.
func TestDocs(t *testing.T) {
	module := t.TempDir()
	run(t, module, "go", "mod", "init", "docs")
	run(t, module, "go", "mod", "edit", "-require=editkit@v0.0.0", "-replace=editkit="+must(os.Getwd()))
	outputs := map[string]string{}
	for _, page := range []string{"README.md", "docs/go.md"} {
		blocks := regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$").FindAllStringSubmatch(projectFile(page), -1)
		before := len(outputs)
		for i, block := range blocks {
			if block[1] != "go" {
				continue
			}
			if i+1 == len(blocks) || blocks[i+1][1] != "text" {
				t.Fatalf("%s: no text block follows\n%s", page, block[2])
			}
			name := fmt.Sprintf("%s-%d", filepath.Base(page), i)
			fails(t, os.Mkdir(filepath.Join(module, name), 0o700), nil)
			fails(t, os.WriteFile(filepath.Join(module, name, "main.go"), []byte(program(block[2])), 0o600), nil)
			outputs[name] = blocks[i+1][2]
		}
		if len(outputs) == before {
			t.Errorf("%s has no go block", page)
		}
	}
	run(t, module, "go", "build", "-ldflags=-s", "-o", "bin/", "./...")
	for name, want := range outputs {
		t.Run(name, func(t *testing.T) { equal(t, run(t, module, filepath.Join(module, "bin", name)), want) })
	}
}
