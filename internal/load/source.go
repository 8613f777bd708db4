package load

import (
	"bytes"
	"os"
	"path/filepath"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Source is a file of records, wherever it is kept.
type Source struct {
	open func(input.Options) (*input.File, error)
	// once is set for a pipe, which cannot be opened again.
	once bool
	path string
}

// Paths returns the sources at some paths, of which "-" is standard input.
func Paths(paths ...string) (sources []Source, err error) {
	if len(paths) == 0 {
		return nil, problem.BadInput("there is no file to read").Hint("name one or more")
	}
	seen := map[string]bool{}
	for _, path := range paths {
		if seen[filepath.Clean(path)] {
			return nil, problem.BadInput("%s is given twice", path).
				Hint("name each file once, or its points would count double")
		}
		seen[filepath.Clean(path)] = true
		info, err := os.Stat(path)
		sources = append(sources, Source{
			open: func(o input.Options) (*input.File, error) { return input.Open(path, os.Stdin, o) },
			path: path,
			once: path == "-" || err != nil || !info.Mode().IsRegular(),
		})
	}
	return sources, nil
}

// Bytes returns a source in memory. Messages call it name.
func Bytes(name string, content []byte) Source {
	return Source{open: func(o input.Options) (*input.File, error) { return input.Read(name, bytes.NewReader(content), o) }}
}
