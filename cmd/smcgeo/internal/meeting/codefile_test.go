package meeting

import (
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestCodeFileHoweverSaved(t *testing.T) {
	const code = "a code-of any Form, é"
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(code + "\r\n")
	for _, saved := range []string{code, code + "\n", code + "\r", "\ufeff" + code + "\r\n", wide} {
		path := filepath.Join(t.TempDir(), "code")
		if err := os.WriteFile(path, []byte(saved), 0o600); err != nil {
			t.Fatal(err)
		}
		if got, err := givenCode(path); got != code || err != nil {
			t.Errorf("%q: got %q, %v", saved, got, err)
		}
	}
}
