package table

import (
	"bufio"
	"encoding/csv"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestScanWhatEncodingCSVWrites(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	pieces := []string{"a", "é", " ", ",", `"`, "\n", strings.Repeat("long", 10)}
	for range 2000 {
		records := make([][]string, rng.IntN(5))
		for i := range records {
			records[i] = make([]string, 2+rng.IntN(3))
			for range rng.IntN(9) {
				records[i][rng.IntN(len(records[i]))] += pieces[rng.IntN(len(pieces))]
			}
		}
		var text strings.Builder
		w := csv.NewWriter(&text)
		w.UseCRLF = rng.IntN(2) == 0
		if err := w.WriteAll(records); err != nil {
			t.Fatal(err)
		}

		// The smallest buffer makes most lines outgrow it.
		s := csvScanner{separator: ',', in: bufio.NewReaderSize(strings.NewReader(text.String()), 16)}
		for _, want := range records {
			if err := s.scan(); err != nil || !slices.EqualFunc(s.fields, want, func(a []byte, b string) bool { return string(a) == b }) {
				t.Fatalf("in %q: got %q, %v; want %q", text.String(), s.fields, err, want)
			}
		}
		if err := s.scan(); !errors.Is(err, io.EOF) {
			t.Fatalf("after %q: got %v", text.String(), err)
		}
	}
}
