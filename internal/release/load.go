package release

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"runtime/debug"
	"slices"
	"strings"
)

// Module is the part of a Go module that other modules can import.
type Module struct {
	// Dirs are the folders of all the module's packages that it is built from.
	Dirs []string

	path     string
	packages []*types.Package
}

// listed is what "go list" says of one package.
type listed struct {
	ImportPath, Name, Dir, Export string
	DepOnly                       bool
	Module                        struct {
		Path string
		Main bool
	}
}

// Load compiles the packages that the patterns match in the module at dir, and
// reads the types of those that other modules can import.
func Load(dir string, patterns ...string) (*Module, error) {
	args := append([]string{"list", "-export", "-deps", "-json=ImportPath,Name,Dir,Export,DepOnly,Module"}, buildFlags()...)
	list := exec.Command("go", append(args, patterns...)...)
	var complaint bytes.Buffer
	list.Dir, list.Stderr = dir, &complaint
	out, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("go list: %w\n%s", err, &complaint)
	}

	var m Module
	compiled := map[string]string{}
	reader := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(compiled[path])
	})
	for stream := json.NewDecoder(bytes.NewReader(out)); stream.More(); {
		var p listed
		if err := stream.Decode(&p); err != nil {
			return nil, fmt.Errorf("go list: %w", err)
		}
		compiled[p.ImportPath] = p.Export
		if !p.Module.Main {
			continue
		}
		m.path, m.Dirs = p.Module.Path, append(m.Dirs, p.Dir)
		if p.DepOnly || p.Name == "main" || slices.Contains(strings.Split(p.ImportPath, "/"), "internal") {
			continue
		}
		pkg, err := reader.Import(p.ImportPath)
		if err != nil {
			return nil, err
		}
		m.packages = append(m.packages, pkg)
	}
	slices.SortFunc(m.packages, func(a, b *types.Package) int { return strings.Compare(a.Path(), b.Path()) })
	return &m, nil
}

// buildFlags are the flags that the running program was built with. A go
// command that is given them finds its packages in the build cache.
func buildFlags() []string {
	var flags []string
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == "-trimpath" || s.Key == "-tags" {
				flags = append(flags, s.Key+"="+s.Value)
			}
		}
	}
	return flags
}
