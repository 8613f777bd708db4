package algos_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
	"testing"
)

// The code that computes an answer must not depend on the code that shows it.
func TestComputationDoesNotImportOutput(t *testing.T) {
	const output = "github.com/smcgeo/smcgeo/internal/output/"
	module := os.DirFS("../..")
	for _, dir := range []string{"pkg", "internal/geometry", "internal/jobs"} {
		err := fs.WalkDir(module, dir, func(file string, _ fs.DirEntry, err error) error {
			if err != nil || path.Ext(file) != ".go" {
				return err
			}
			for _, imported := range importsOf(t, module, file) {
				if strings.HasPrefix(imported+"/", output) {
					t.Errorf("%s imports %s", file, imported)
				}
			}
			return nil
		})
		if err != nil {
			t.Error(err)
		}
	}
}

// importsOf returns the paths that a Go file imports, whatever its build tags.
func importsOf(t *testing.T, module fs.FS, file string) (paths []string) {
	t.Helper()
	text, err := fs.ReadFile(module, file)
	if err != nil {
		t.Fatal(err)
	}
	parsed, err := parser.ParseFile(token.NewFileSet(), file, text, parser.ImportsOnly)
	if err != nil {
		t.Fatal(err)
	}
	for _, spec := range parsed.Imports {
		imported, err := strconv.Unquote(spec.Path.Value)
		if err != nil {
			t.Fatal(err)
		}
		paths = append(paths, imported)
	}
	return paths
}
