package when

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

func TestSingleValues(t *testing.T) {
	for _, c := range [][3]string{
		{"", "2018-05-13", "2018-05-13T00:00:00Z on 2018-05-13, zone false, bare true"},
		{"", "2018-05-13T23:30:00-05:00", "2018-05-13T23:30:00-05:00 on 2018-05-13, zone true, bare false"},
		{"%d/%m/%Y", "1/5/2018", "2018-05-01T00:00:00Z on 2018-05-01, zone false, bare true"},
		{"%d/%m/%Y", "local=2018-05-13T10:00:00", "2018-05-13T10:00:00Z on 2018-05-13, zone false, bare false"},
		{"%F %R +0200", "2018-05-13 00:30 +0200", "2018-05-13T00:30:00+02:00 on 2018-05-13, zone true, bare false"},
		{"%d/%m/%Y", "2018-05-13", "does not fit"},
		{"", "1/5/2018", "day-first"},
		{"", "14:30", "no date"},
		{"", "2018-05-13 10:00-11:00", "range"},
		{"", "201805131430", "without punctuation"},
	} {
		form, err := NewForm(c[0])
		if err != nil {
			t.Fatal(err)
		}
		var record source.Feature
		addValue(&record, c[1])
		v, err := form.Read(record.Values[0], record.Types[0])
		got := fmt.Sprintf("%s on %s, zone %t, bare %t", v.Moment.Format(time.RFC3339), v.Date().Format(time.DateOnly), v.HasZone, v.IsDate)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c[2]) {
			t.Errorf("%s as %q: got %s, want %s", c[1], c[0], got, c[2])
		}
	}
}
