package input

import (
	"fmt"
	"strings"
	"testing"
)

func TestAmountsAreReadExactlyOrRefused(t *testing.T) {
	// The coordinates of this sheet have decimal commas.
	sheetWith := func(amount string) string {
		record := strings.Replace(textRow("1000,5", "2000,5"), "</row>", amount+"</row>", 1)
		return string(workbookOf(t, textRow("x", "y", "v", "g")+record))
	}
	for _, c := range []struct {
		text     string
		decimals int
		want     string
	}{
		{"x,y,v,g\n1,2,-12.34, a \n", 2, "-1234 a"},
		{"x,y,v,g\n1,2,0.29,\n", 2, "29 "},
		{"x,y,v,g\n1,2,1e3,\n", 0, "1000 "},
		{"x;y;v;g\n1;2;12,5;\n", 1, "125 "},
		{"x,y,v,g\n1,2,2147483647,\n", 0, "2147483647 "},
		{"x,y,v,g\n1,2,21474836.48,\n", 2, "too large"},
		{"x,y,v,g\n1,2,1.25,\n", 1, "raise --decimals"},
		{"x,y,v,g\n1,2,NA,\n", 0, "has no value"},
		{"x,y,v,g\n1,2,<5,\n", 0, "not plainly a number"},
		{"x,y,v,g\n1,2,5N,\n", 0, "not plainly a number"},
		{"x,y,v,g\n1,2,\"1,000\",\n", 0, "not plainly a number"},
		{"x;y;v;g\n1;2;1.000;\n", 0, "not plainly a number"},
		{sheetWith(`<c><v>1.125</v></c>`), 3, "1125 "},
		{sheetWith(`<c t="str"><v>1.125</v></c>`), 3, "not plainly a number"},
		{sheetWith(`<c s="1"><v>43233</v></c>`), 0, "is stored as a date"},
	} {
		f, err := Read("t", strings.NewReader(c.text), Options{Amount: Column{Name: "v"}, Label: Column{Name: "g"}, Decimals: c.decimals})
		if err != nil {
			t.Fatal(err)
		}
		var got string
		if err := f.Each(t.Context(), func(r *Feature) error {
			got = fmt.Sprintf("%d %s", r.Amount, r.Label)
			return nil
		}); err != nil && strings.Contains(err.Error(), c.want) {
			got = c.want
		}
		if got != c.want || f.Close() != nil {
			t.Errorf("%q gives %q, want %q", c.text, got, c.want)
		}
	}
}
