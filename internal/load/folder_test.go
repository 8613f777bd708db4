package load

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestFolderStandsForItsFiles(t *testing.T) {
	root := t.TempDir()
	files := fstest.MapFS{"k=a/0.parquet": {Data: []byte("a")}, "k=b/0.parquet": {Data: []byte("b")}, "_SUCCESS": {}}
	if err := os.CopyFS(root, files); err != nil {
		t.Fatal(err)
	}
	var want []Digest
	for _, key := range []string{"a", "b"} {
		want = append(want, Digest{filepath.Join(root, "k="+key, "0.parquet"), fmt.Sprintf("%x", sha256.Sum256([]byte(key)))})
	}
	sources, err := Paths(root)
	if err != nil {
		t.Fatal(err)
	}
	_, digests := WithDigests(sources)
	if got, err := digests(); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
	if _, err := Paths(root, want[1].Path); err == nil || !strings.Contains(err.Error(), "given twice") {
		t.Errorf("a folder and one of its files gave %v", err)
	}
}
