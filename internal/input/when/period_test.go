package when

import (
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

// Workbooks, Parquet and DBF give these types, and no format applies to them.
func TestOnlyATypedDateLastsItsDay(t *testing.T) {
	for kind, c := range map[source.Type]struct {
		text string
		want time.Duration
	}{source.Date: {"2024-03-31", 23*time.Hour - time.Second}, source.LocalTime: {"2024-03-31T00:00:00", 0}} {
		r, err := NewPeriodReader(Options{Format: "%d/%m/%Y", Zone: "Europe/Paris"}, "a", "b", Need{During: true}, source.About{Columns: []string{"a", "b"}})
		if err != nil {
			t.Fatal(err)
		}
		f := source.Feature{Types: []source.Type{source.Text, kind}}
		f.Values = [][]byte{[]byte("31/03/2024"), []byte(c.text)}
		err = r.Fill(&f)
		if got := time.Duration(f.Period.Until-f.Period.From) * time.Second; got != c.want || err != nil {
			t.Errorf("%s: the period lasts %v, %v; want %v", c.text, got, err, c.want)
		}
	}
}

func FuzzPeriod(f *testing.F) {
	f.Add("2024-03-01", "2024-03-31 CET", "")
	f.Add("", "31/03/2024", "%d/%m/%Y")
	f.Fuzz(func(t *testing.T, from, until, format string) {
		r, err := NewPeriodReader(Options{Format: format, Zone: "Europe/Paris"}, "a", "b", Need{During: true}, source.About{Columns: []string{"a", "b"}})
		if err != nil {
			return
		}
		var record source.Feature
		record.Values = [][]byte{[]byte(from), []byte(until)}
		if r.Fill(&record) == nil && record.Period.Until < record.Period.From {
			t.Errorf("%q to %q gives %v", from, until, record.Period)
		}
	})
}
