package release

import (
	"archive/zip"
	"bytes"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var (
	binary = flag.String("binary", "", "the absolute path of a smcgeo to run, instead of building this one")
	record = flag.Bool("record", false, "rewrite the transcripts with what -binary does")
)

// TestTranscripts replays what each release did. In a transcript, a line that
// starts with "$ " is a command for [shell], one that starts with "# " is a
// comment, and the other lines are what the command above them gave.
func TestTranscripts(t *testing.T) {
	if *record && *binary == "" {
		t.Fatal("-record needs the -binary of a release")
	}
	const folder = "testdata/transcripts/"
	files, err := filepath.Glob(folder + "*/*.txt")
	if err != nil || len(files) == 0 {
		t.Fatalf("there are no transcripts: %v", err)
	}
	smcgeo := *binary
	if smcgeo == "" {
		smcgeo = build(t)
	}
	for _, file := range files {
		t.Run(filepath.ToSlash(file)[len(folder):], func(t *testing.T) {
			t.Parallel()
			s := shell{t: t, binary: smcgeo, dir: t.TempDir()}
			check(t, os.CopyFS(s.dir, os.DirFS("testdata/files")))
			zipFiles(t, filepath.Join(s.dir, "files.zip"))
			replay(t, &s, file)
		})
	}
}

func build(t *testing.T) string {
	smcgeo := filepath.Join(t.TempDir(), "smcgeo.exe") // Windows needs the extension
	goBuild(t, "-o", smcgeo, root+"/cmd/smcgeo")
	return smcgeo
}

// zipFiles writes an archive of testdata/files, for --layer to choose from.
func zipFiles(t *testing.T, path string) {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	check(t, w.AddFS(os.DirFS("testdata/files")))
	check(t, w.Close())
	check(t, os.WriteFile(path, archive.Bytes(), 0o600))
}

func replay(t *testing.T, s *shell, file string) {
	text, err := os.ReadFile(file)
	check(t, err)
	lines := strings.SplitAfter(string(text), "\n")
	var recorded strings.Builder
	for i, line := range lines {
		if ours(line) {
			recorded.WriteString(line)
		}
		command, ok := strings.CutPrefix(line, "$ ")
		if !ok {
			continue
		}
		end := i + 1
		for end < len(lines) && !ours(lines[end]) {
			end++
		}
		got, want := s.run(strings.TrimSpace(command)), strings.Join(lines[i+1:end], "")
		recorded.WriteString(got)
		if got != want && !*record {
			t.Errorf("%s:%d: %sgives\n%sbut the release gave\n%sstandard error:\n%s", file, i+1, command, got, want, s.stderr)
		}
	}
	if *record {
		check(t, os.WriteFile(file, []byte(recorded.String()), 0o644))
	}
}

// ours tells the lines that we write from those that a command gave.
func ours(line string) bool {
	return strings.HasPrefix(line, "$ ") || strings.HasPrefix(line, "# ")
}
