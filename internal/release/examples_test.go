package release

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

// unchangedExamples has the SHA-256 of each file of examples that is still as it was released.
// Its own package compiles it, so testdata needs no copy.
var unchangedExamples = map[string]string{
	"example_test.go":                "7175d6eb253320266b3320905c8c0731fe91bdbdeec7c186fd17c8aaacdd85d8",
	"pkg/algos/tree_example_test.go": "9d4ce887d78344c3873734d77df481304d6883b881d2fdb6628f29285ce371da",
}

func TestReleasedExamplesCompile(t *testing.T) {
	releases, err := os.ReadDir("testdata/examples")
	check(t, err)
	for _, release := range releases {
		t.Run(release.Name(), func(t *testing.T) { goBuild(t, "./testdata/examples/"+release.Name()) })
	}
}

func TestExamplesWithoutACopyAreAsReleased(t *testing.T) {
	for file, released := range unchangedExamples {
		text, err := os.ReadFile(filepath.Join(root, file))
		check(t, err)
		text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
		if fmt.Sprintf("%x", sha256.Sum256(text)) != released {
			t.Errorf("%s has changed: copy its released examples to testdata/examples, and take it off this list", file)
		}
	}
}
