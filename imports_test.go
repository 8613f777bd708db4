package smcgeo_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

// ladder lists the module's folders, the top rung first. Outside its tests, a folder imports
// only from itself and from lower rungs.
var ladder = [][]string{
	{"internal/testing", "internal/release"},
	{"cmd", "scripts"},
	{"."},
	{"internal/load", "internal/study"},
	{"internal/jobs"},
	{"internal/neighbors"},
	{"internal/join", "internal/input"},
	{"internal/crs", "internal/disclosure", "internal/output"},
	{"internal/geometry", "internal/record", "internal/ledger", "internal/catalog", "internal/speed"},
	{"pkg/algos", "pkg/protocol", "pkg/transport"},
	{"pkg/blackbox"},
	{"pkg/geo"},
	{"internal/engine", "internal/relay", "internal/noise", "internal/sample"},
	{"internal/fault", "internal/number", "internal/scratch", "internal/units", "internal/names"},
	{"internal/problem", "internal/entropy", "internal/halt", "internal/int128", "internal/collector"},
}

// folderOf returns the folder that holds a directory, and its rung from the top. It is -1 if there is none.
func folderOf(dir string) (folder string, rung int) {
	for rung, folders := range ladder {
		holds := func(folder string) bool { return strings.HasPrefix(dir+"/", folder+"/") }
		if i := slices.IndexFunc(folders, holds); i >= 0 {
			return folders[i], rung
		}
	}
	return "", -1
}

func TestImportsGoDownTheLadder(t *testing.T) {
	err := fs.WalkDir(os.DirFS("."), ".", func(file string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "testdata" || entry.IsDir() && file != "." && strings.HasPrefix(file, "."):
			return fs.SkipDir
		case strings.HasSuffix(file, ".go") && !strings.HasSuffix(file, "_test.go"):
			checkImports(t, file)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func checkImports(t *testing.T, file string) {
	own, ownRung := folderOf(path.Dir(file))
	if ownRung < 0 {
		t.Errorf("%s is on no rung of the ladder", file)
	}
	parsed, err := parser.ParseFile(token.NewFileSet(), file, nil, parser.ImportsOnly)
	if err != nil {
		t.Fatal(err)
	}
	for _, spec := range parsed.Imports {
		dir, isOurs := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "github.com/smcgeo/smcgeo")
		if folder, rung := folderOf(path.Join(".", dir)); isOurs && folder != own && rung <= ownRung {
			t.Errorf("%s imports %s, which is not below %s", file, spec.Path.Value, own)
		}
	}
}
