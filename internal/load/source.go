package load

import (
	"bytes"
	"os"
	"path/filepath"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Source is a file of records, wherever it is kept.
type Source struct {
	open func(input.Options) (*input.File, error)
	// once is set for a pipe, which cannot be opened again.
	once bool
	path string
	// files are those of a folder, or else the one at path.
	files []string
}

// Paths returns the sources at some paths, of which "-" is standard input.
func Paths(paths ...string) (sources []Source, err error) {
	if len(paths) == 0 {
		return nil, problem.BadInput("there is no file to read").Hint("name one or more")
	}
	seen := map[string]bool{}
	for _, path := range paths {
		source := Source{
			open: func(o input.Options) (*input.File, error) { return input.Open(path, os.Stdin, o) },
			path: path, files: []string{path},
		}
		switch info, err := os.Stat(path); {
		case path == "-" || err != nil:
			source.once = true
		case info.IsDir():
			source.files = input.FilesIn(path)
		default:
			source.once = !info.Mode().IsRegular()
		}
		for _, file := range source.files {
			if seen[filepath.Clean(file)] {
				return nil, problem.BadInput("%s is given twice", fault.Printable(file)).
					Hint("name each file once, or its points would count double")
			}
			seen[filepath.Clean(file)] = true
		}
		sources = append(sources, source)
	}
	return sources, nil
}

// Bytes returns a source in memory. Messages call it name.
func Bytes(name string, content []byte) Source {
	return Source{open: func(o input.Options) (*input.File, error) { return input.Read(name, bytes.NewReader(content), o) }}
}
