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
		s := newScanner(nil, ',')
		s.in = bufio.NewReaderSize(strings.NewReader(text.String()), 16)
		for _, want := range records {
			if _, err := s.next(); err != nil || !slices.EqualFunc(s.fields, want, func(a []byte, b string) bool { return string(a) == b }) {
				t.Fatalf("in %q: got %q, %v; want %q", text.String(), s.fields, err, want)
			}
		}
		if _, err := s.next(); !errors.Is(err, io.EOF) {
			t.Fatalf("after %q: got %v", text.String(), err)
		}
	}
}

func TestTooManyFields(t *testing.T) {
	many := strings.Repeat(",", maxFields)
	for text, want := range map[string]error{
		many: errWideRecord, `"a"` + many: errWideRecord, `5"` + many: errWideRecord, "\"a\nb\"" + many: errWideRecord,
		`"` + many + `"`: nil, "\"\n" + many + `"`: nil,
	} {
		if _, err := newScanner(strings.NewReader(text), ',').next(); !errors.Is(err, want) {
			t.Errorf("%.8q: got %v, want %v", text, err, want)
		}
	}
}
