// Dist builds the release archives and their SHA256SUMS into dist/. Run it from
// the root of the repository, as "make dist" does.
package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/smcgeo/smcgeo"
)

// A target is a platform, as GOOS and GOARCH name it.
type target struct{ os, arch string }

var targets = []target{
	{"linux", "amd64"}, {"linux", "arm64"},
	{"darwin", "amd64"}, {"darwin", "arm64"},
	{"windows", "amd64"}, {"windows", "arm64"},
}

// manual matches the README and the pages and pictures that it leads to. Every archive
// must have docs/coordinates.md, which tells of the terms of the EPSG's data in the program.
var manual = []string{"README.md", "docs/*.md", "docs/*.svg", "circuits/README.md"}

func main() {
	if err := release(context.Background(), ".", "dist", targets, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "dist:", err)
		os.Exit(1)
	}
}

// release builds the repository at root for each target, and names each archive
// on progress once it is in out. SHA256SUMS exists only if every target built.
func release(ctx context.Context, root, out string, targets []target, progress io.Writer) error {
	pages, err := readManual(root)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	if err := os.RemoveAll(filepath.Join(out, sumsName)); err != nil {
		return err
	}
	var archives []string
	for _, t := range targets {
		program, err := t.compile(ctx, root)
		if err != nil {
			return err
		}
		name, err := t.pack(out, append([]file{program}, pages...))
		if err != nil {
			return err
		}
		archives = append(archives, name)
		if _, err := fmt.Fprintln(progress, filepath.Join(out, name)); err != nil {
			return err
		}
	}
	return writeSums(out, archives)
}

// readManual fails if a pattern of the manual matches nothing.
func readManual(root string) ([]file, error) {
	var pages []file
	tree := os.DirFS(root)
	for _, pattern := range manual {
		names, err := fs.Glob(tree, pattern)
		if err != nil {
			return nil, err
		}
		if len(names) == 0 {
			return nil, fmt.Errorf("no %s here: run this from the root of the repository", pattern)
		}
		for _, name := range names {
			content, err := fs.ReadFile(tree, name)
			if err != nil {
				return nil, err
			}
			pages = append(pages, file{name, 0o644, content})
		}
	}
	return pages, nil
}

// compile returns the static program for t, without debugging symbols.
func (t target) compile(ctx context.Context, root string) (file, error) {
	scratch, err := os.MkdirTemp("", "smcgeo-dist-")
	if err != nil {
		return file{}, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	name := "smcgeo"
	if t.os == "windows" {
		name += ".exe"
	}
	built := filepath.Join(scratch, name)
	build := exec.CommandContext(ctx, "go", "build", "-trimpath", "-ldflags=-s -w", "-o", built, "./cmd/smcgeo")
	build.Dir = root
	// The baseline instruction sets, whatever the builder has set for its own use.
	build.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+t.os, "GOARCH="+t.arch, "GOAMD64=v1", "GOARM64=v8.0")
	if output, err := build.CombinedOutput(); err != nil {
		return file{}, fmt.Errorf("building for %s/%s: %w\n%s", t.os, t.arch, err, output)
	}
	content, err := os.ReadFile(built)
	return file{name, 0o755, content}, err
}

// pack writes t's archive into out and returns its name. The files unpack into
// one directory, named as the archive is.
func (t target) pack(out string, files []file) (string, error) {
	dir := fmt.Sprintf("smcgeo-%s-%s-%s", smcgeo.Version, t.os, t.arch)
	name, write := dir+".tar.gz", writeTarGz
	if t.os == "windows" {
		name, write = dir+".zip", writeZip
	}
	var archive bytes.Buffer
	if err := write(&archive, dir, files); err != nil {
		return "", err
	}
	return name, os.WriteFile(filepath.Join(out, name), archive.Bytes(), 0o644)
}
