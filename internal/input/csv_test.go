package input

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

// endless is a reader that repeats one chunk for ever.
type endless string

func (e endless) Read(p []byte) (int, error) { return copy(p, e), nil }

func TestRecordLimits(t *testing.T) {
	if testing.Short() {
		t.Skip("it reads records of 64 MiB")
	}
	chunk, commas := strings.Repeat("a", 4096), strings.Repeat(",", maxFields)
	for _, c := range []struct {
		start, repeat string
		want          error
	}{
		{"", chunk, errLongRecord},
		{`"`, chunk + "\n", errLongRecord},
		{commas, "\n", errWideRecord},
		{`""` + commas, "\n", errWideRecord},
	} {
		_, _, err := readAll(io.MultiReader(strings.NewReader("x,y\n"+c.start), endless(c.repeat)), Options{})
		checkError(t, err, "line 2")
		if !errors.Is(err, c.want) {
			t.Errorf("got %v, want %v", err, c.want)
		}
	}
	_, _, err := readAll(io.MultiReader(strings.NewReader(`[{"id":"`), endless(chunk)), Options{})
	checkError(t, err, "line 1", "longer than 64 MiB")
}
