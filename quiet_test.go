package smcgeo

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestTheLibraryNeverPrintsOrExits(t *testing.T) {
	if testing.Short() {
		t.Skip("parses the whole module")
	}
	imports := regexp.MustCompile(`^"(log|log/slog|flag|os/signal|.*/zerolog.*|.*/progressbar.*)"$`)
	uses := regexp.MustCompile(`^(print|println|fmt\.Print.*|os\.(Exit|Stdout|Stderr)|syscall\.Exit|debug\.PrintStack)$`)
	// This package writes the command's results where the command tells it to.
	writer := filepath.Join("internal", "output", "report")
	// This one is the command's server, and logs to the logger that the command gives it.
	server := filepath.Join("internal", "relay")
	files, checked := token.NewFileSet(), 0
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Base(path) == "testdata" {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil || file.Name.Name == "main" || strings.HasPrefix(path, "cmd") {
			return err
		}
		checked++
		ast.Inspect(file, func(node ast.Node) bool {
			switch node := node.(type) {
			case *ast.ImportSpec:
				if imports.MatchString(node.Path.Value) && (filepath.Dir(path) != server || !strings.Contains(node.Path.Value, "zerolog")) {
					t.Errorf("%s imports %s", path, node.Path.Value)
				}
			case *ast.Ident, *ast.SelectorExpr:
				name := types.ExprString(node.(ast.Expr))
				if uses.MatchString(name) && (filepath.Dir(path) != writer || !strings.HasPrefix(name, "os.Std")) {
					t.Errorf("%s uses %s", files.Position(node.Pos()), name)
				}
			}
			return true
		})
		return nil
	})
	if err != nil || checked < 100 {
		t.Errorf("checked %d files, with the error %v", checked, err)
	}
}
