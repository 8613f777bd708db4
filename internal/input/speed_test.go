package input

import (
	"encoding/csv"
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

var layouts = []struct{ name, row string }{
	{"plain", "%d,%.7f,%.7f\n"},
	{"quoted", "\"site %d\",%.7f,%.7f\n"},
	{"long", "%d,%v,%v\n"},
}

func sampleFile(row string, n int) string {
	rng := rand.New(rand.NewPCG(3, 3))
	text := []byte("id,lon,lat\n")
	for i := range n {
		text = fmt.Appendf(text, row, i, 360*rng.Float64()-180, 180*rng.Float64()-90)
	}
	return string(text)
}

func scanWithEach(t testing.TB, text string) { scanColumns(t, text) }

func scanColumns(t testing.TB, text string, wanted ...Column) {
	f := mustRead(t, text)
	must(t, f.Select(wanted...))
	if err := f.Each(t.Context(), func(*Feature) error { return nil }); err != nil {
		t.Fatal(err)
	}
}

func scanWithEncodingCSV(t testing.TB, text string) {
	_, rows, _ := strings.Cut(text, "\n")
	r := csv.NewReader(strings.NewReader(rows))
	r.ReuseRecord = true
	for {
		record, err := r.Read()
		if err == io.EOF {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		for _, field := range record[1:] {
			if _, err := strconv.ParseFloat(field, 64); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestNoAllocationPerRow(t *testing.T) {
	for _, layout := range layouts {
		if layout.name == "quoted" { // encoding/csv makes a string of each record
			continue
		}
		text := sampleFile(layout.row, 5000) + strings.Repeat("a,NA,NA\n,,\n", 1000)
		allocations := func(text string) float64 {
			return testing.AllocsPerRun(1, func() { scanColumns(t, text, Column{Name: "lat"}) })
		}
		// The records that the columns are judged by cost the same in any file.
		if n := allocations(text) - allocations(sampleFile(layout.row, 500)); n > 1000 {
			t.Errorf("%s: %v allocations for 6,500 more rows", layout.name, n)
		}
	}
}

func BenchmarkScan(b *testing.B) {
	const rows = 100_000
	for _, layout := range layouts {
		text := sampleFile(layout.row, rows)
		run := func(reader string, scan func(testing.TB, string)) {
			b.Run(layout.name+"/"+reader, func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					scan(b, text)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rows), "ns/row")
			})
		}
		run("input", scanWithEach)
		run("encoding-csv", scanWithEncodingCSV)
	}
}
