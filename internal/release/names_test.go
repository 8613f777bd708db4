package release

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const root = "../.."

// load also lists the module's folders, because "go test" reuses a result until
// a file or folder that the test opened has changed.
func load(t *testing.T, dir string, patterns ...string) *Module {
	t.Helper()
	m, err := Load(dir, patterns...)
	check(t, err)
	for _, dir := range m.Dirs {
		_, err := os.ReadDir(dir)
		check(t, err)
	}
	return m
}

func TestReleasedNamesKeepTheirTypes(t *testing.T) {
	releases, err := filepath.Glob("testdata/names/*.txt")
	if err != nil || len(releases) == 0 {
		t.Fatalf("no release is listed: %v", err)
	}
	m := load(t, root, ".", "./pkg/...")
	for _, file := range releases {
		text, err := os.ReadFile(file)
		check(t, err)
		facts := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
		for _, fact := range m.Broken(facts) {
			t.Errorf("%s promises\n\t%s", file, fact)
		}
	}
}
