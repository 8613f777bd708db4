package meeting

import (
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/transport"
)

func TestMistypedCodeIsCalledSo(t *testing.T) {
	const meant = "1q78-kkd1-dh2e-kanz-snx1-7vn1"
	if !transport.IsGenerated(meant) {
		t.Fatal("the code that was meant is not a generated one")
	}
	for _, test := range []struct{ mistake, typed, where string }{
		{"a wrong symbol", "1q78-kkd1-dx2e-kanz-snx1-7vn1", ", probably in group 3"},
		{"a symbol that no code has", "?q78-kkd1-dh2e-kanz-snx1-7vn1", ", probably in group 1"},
		{"one left out", "1q78-kkd1-dh2e-knz-snx1-7vn1", ", probably in group 4"},
		{"the last left out", "1q78-kkd1-dh2e-kanz-snx1-7vn", ", probably in group 6"},
		{"one too many", "1q78-kkd1-dh2e-kanz-snx1-7vn1x", ", probably in group 6"},
		{"two swapped", "1q78-kdk1-dh2e-kanz-snx1-7vn1", ", probably in group 2"},
		{"capitals and no dashes", "1Q78KKD1DH2EKANZSXX17VN1", ", probably in group 5"},
		{"a group left out", "1q78-kkd1-dh2e-snx1-7vn1", ""},
		{"a group twice", "1q78-kkd1-kkd1-dh2e-kanz-snx1-7vn1", ""},
		{"two mistakes", "xq78-kkd1-dh2e-kanz-snx1-7vnx", ""},
	} {
		warning := codeWarning(test.typed)
		if !strings.Contains(warning, "with a typing mistake"+test.where+"\n") {
			t.Errorf("%s: got %q", test.mistake, warning)
		}
		for group := range strings.SplitSeq(meant, "-") {
			if strings.Contains(strings.ToLower(warning), group) {
				t.Errorf("%s: %q quotes the code", test.mistake, warning)
			}
		}
	}
}

func TestChosenCodeIsNotCalledMistyped(t *testing.T) {
	for _, code := range []string{
		"an oystercatcher at low tide",
		"correcthorsebatterystaple",
		"acceptance-pairing-code-0123",
		"four tiny owls flew over town",
		strings.Repeat("long", 1000),
	} {
		if warning := codeWarning(code); !strings.Contains(warning, "chosen by a person") {
			t.Errorf("%q: got %q", code, warning)
		}
	}
}
