//go:build unix

package report

import (
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func document(t *testing.T, path, content string) Document {
	t.Helper()
	target, err := Open(path)
	must(t, err)
	t.Cleanup(target.Close)
	return Document{target, func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}}
}

// wantFiles checks everything in the current folder, drafts included.
func wantFiles(t *testing.T, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	must(t, err)
	got := map[string]string{}
	for _, entry := range entries {
		content, err := os.ReadFile(entry.Name())
		must(t, err)
		got[entry.Name()] = string(content)
	}
	if !maps.Equal(got, want) {
		t.Errorf("files %q, want %q", got, want)
	}
}

func TestSaveReplacesPrivately(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("old", []byte("before"), 0o644))
	must(t, os.Symlink("old", "link"))
	docs := []Document{document(t, "link", "after"), document(t, "new", "fresh")}
	wantFiles(t, map[string]string{"old": "before", "link": "before"})

	must(t, Save(t.Context(), docs...))
	wantFiles(t, map[string]string{"old": "after", "link": "after", "new": "fresh"})
	for _, name := range []string{"old", "new"} {
		info, err := os.Stat(name)
		must(t, err)
		if info.Mode() != 0o600 {
			t.Errorf("%s has mode %v", name, info.Mode())
		}
	}
}

func TestFailedSaveChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("old", []byte("before"), 0o644))
	broken := errors.New("broken")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()

	last := document(t, "new", "")
	last.Write = func(io.Writer) error { return broken }
	if err := Save(ctx, document(t, "old", "after"), last); !errors.Is(err, broken) {
		t.Errorf("got %v, want the writer's error", err)
	}
	wantFiles(t, map[string]string{"old": "before"})

	last.Write = func(io.Writer) error { cancel(); return nil }
	if Save(ctx, document(t, "old", "after"), last) == nil {
		t.Error("an interrupted Save succeeded")
	}
	wantFiles(t, map[string]string{"old": "before"})
}

func TestOpenRefuses(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{".", "missing/", "missing/out.csv", strings.Repeat("n", 300)} {
		if _, err := Open(path); err == nil || !strings.Contains(err.Error(), "\nhint: ") {
			t.Errorf("Open(%q): %v, want an error with a hint", path, err)
		}
	}
	wantFiles(t, nil)
}

func TestFIFO(t *testing.T) {
	path := filepath.Join(t.TempDir(), "fifo")
	must(t, syscall.Mkfifo(path, 0o600))
	reader, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	doc := document(t, path, "hello")

	must(t, Save(t.Context(), doc))
	got := make([]byte, len("hello"))
	if _, err := io.ReadFull(reader, got); err != nil || string(got) != "hello" {
		t.Errorf("read %q, %v", got, err)
	}

	must(t, reader.Close())
	if err := Save(t.Context(), doc); !errors.Is(err, syscall.EPIPE) {
		t.Errorf("with no reader: %v, want a broken pipe", err)
	}
}
