//go:build slow

package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo"
)

const root = "../.."

func TestArchivesKeepNamesModesAndContents(t *testing.T) {
	files := []file{{"smcgeo", 0o755, []byte("\x00program")}, {"docs/files.md", 0o644, []byte("# Files\n")}}
	for platform, extension := range map[target]string{{"darwin", "arm64"}: ".tar.gz", {"windows", "amd64"}: ".zip"} {
		out := t.TempDir()
		name, err := platform.pack(out, files)
		check(t, err)
		dir := "smcgeo-" + smcgeo.Version + "-" + platform.os + "-" + platform.arch
		if name != dir+extension {
			t.Errorf("the archive is %s, want %s", name, dir+extension)
		}
		var want []file
		for _, f := range files {
			want = append(want, file{dir + "/" + f.name, f.mode, f.content})
		}
		if got := members(t, filepath.Join(out, name)); !reflect.DeepEqual(got, want) {
			t.Errorf("%s holds %v, want %v", name, got, want)
		}
	}
}

func TestSumsAreInTheFormOfSha256sum(t *testing.T) {
	dir := t.TempDir()
	check(t, os.WriteFile(filepath.Join(dir, "a.zip"), []byte("abc"), 0o600))
	check(t, os.WriteFile(filepath.Join(dir, "b.tar.gz"), nil, 0o600))
	check(t, writeSums(dir, []string{"a.zip", "b.tar.gz"}))
	got, err := os.ReadFile(filepath.Join(dir, "SHA256SUMS"))
	check(t, err)
	const want = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  a.zip\n" +
		"e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855  b.tar.gz\n"
	if string(got) != want {
		t.Errorf("got:\n%swant:\n%s", got, want)
	}
}

func TestFailedReleaseLeavesNoSums(t *testing.T) {
	out := t.TempDir()
	sums := filepath.Join(out, sumsName)
	check(t, os.WriteFile(sums, []byte("an earlier release's"), 0o600))
	err := release(t.Context(), root, out, []target{{"none", "amd64"}}, io.Discard)
	if err == nil || !strings.Contains(err.Error(), "building for none/amd64") {
		t.Errorf("got %v, want an error that names the target", err)
	}
	if _, err := os.Stat(sums); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%s is still there: %v", sumsName, err)
	}
}

func TestHostArchiveRunsTheDemoElsewhere(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the program")
	}
	out, elsewhere := t.TempDir(), t.TempDir()
	var archive strings.Builder
	check(t, release(t.Context(), root, out, []target{{runtime.GOOS, runtime.GOARCH}}, &archive))
	for _, f := range members(t, strings.TrimSpace(archive.String())) {
		_, name, _ := strings.Cut(f.name, "/")
		path := filepath.Join(elsewhere, name)
		check(t, os.MkdirAll(filepath.Dir(path), 0o700))
		check(t, os.WriteFile(path, f.content, f.mode))
	}
	for _, page := range []string{"README.md", "docs/getting-started.md", "docs/coordinates.md"} {
		_, err := os.Stat(filepath.Join(elsewhere, page))
		check(t, err)
	}
	demo := exec.CommandContext(t.Context(), filepath.Join(elsewhere, "smcgeo"), "demo")
	demo.Dir, demo.Env = elsewhere, []string{}
	output, err := demo.CombinedOutput()
	if text := string(output); err != nil || !strings.Contains(text, "\nalice,") || !strings.Contains(text, "\nbob,") {
		t.Errorf("want corners for both sides, got %v:\n%s", err, text)
	}
}

// members reads an archive in the format that its name promises.
func members(t *testing.T, path string) (files []file) {
	t.Helper()
	add := func(name string, mode fs.FileMode, r io.Reader) {
		content, err := io.ReadAll(r)
		check(t, err)
		files = append(files, file{name, mode, content})
	}
	if filepath.Ext(path) == ".zip" {
		archive, err := zip.OpenReader(path)
		check(t, err)
		for _, f := range archive.File {
			r, err := f.Open()
			check(t, err)
			add(f.Name, f.Mode(), r)
		}
		check(t, archive.Close())
		return files
	}
	compressed, err := os.Open(path)
	check(t, err)
	defer func() { check(t, compressed.Close()) }()
	plain, err := gzip.NewReader(compressed)
	check(t, err)
	for archive := tar.NewReader(plain); ; {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return files
		}
		check(t, err)
		add(header.Name, header.FileInfo().Mode(), archive)
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
