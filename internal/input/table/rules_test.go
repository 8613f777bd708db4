package table

import (
	"fmt"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// reading returns a function that sums up a table: its records and whether it warns, or how its error starts.
func reading(o source.Options) func(string) string {
	return func(text string) string {
		records, a, err := outcome(text, o)
		switch {
		case err != nil:
			return fmt.Sprintf("error: %.20s", problem.From(err).Message)
		case len(a.Warnings) > 0:
			return records + " (warns)"
		}
		return records
	}
}

// An example is an input that one rule decides, and what comes of it.
type example struct{ rule, input, want string }

func check(t *testing.T, run func(string) string, examples []example) {
	t.Helper()
	for _, e := range examples {
		if got := run(e.input); got != e.want {
			t.Errorf("%s: got %q, want %q", e.rule, got, e.want)
		}
	}
}

const eitherWay = "error: each record has one "

func TestRowNameRules(t *testing.T) {
	check(t, reading(source.Options{}), []example{
		{"first fields repeat", `"lon","lat" / "4",5,6 / "4",7,8`, "invalid; invalid"},
		{"cut inside brackets", "n,range,lon,lat / 1,[0, 9],5,6 / 2,[0, 9],7,8", "invalid; invalid"},
		{"no places after them", "x,y,note / 1,5,a, / 2,6,b,", "1 5; 2 6"},
		{"places only after them", "name\tlat\tlon\tnote / 1\ta\t48.1\t11.5\t / 2\tb\t48.2\t11.6\t", "a 11.5 48.1; b 11.6 48.2"},
		{"first fields with decimals", "lat,lon,height / 48.1234,11.5,30, / 48.2,11.6,40,", "11.5 48.1234; 11.6 48.2"},
		{"labels would have decimals", "id,lat,lon,height / 1,48.1234,11.5,30, / 1,48.2,11.6,40,", "1 11.5 48.1234; 1 11.6 48.2"},
		{"places either way", "id,x,y,note / 1,11,500,600, / 2,12,700,800,", eitherWay},
		{"numbers in quotes", `"depth","lat","lon","note" / "4",2.5,48.1,11.5,""`, "11.5 48.1"},
	})
}

func TestHeaderRules(t *testing.T) {
	byNumber := func(text string) string {
		if strings.HasPrefix(text, "POINT") {
			return reading(source.Options{XColumn: "1"})(text)
		}
		return reading(source.Options{XColumn: "2", YColumn: "3"})(text)
	}
	check(t, byNumber, []example{
		{"a place", "POINT (1 2) / POINT (3 4)", "1 2; 3 4"},
		{"both names blank", "Sites,, / n,a,b / 9,1,2", "1 2"},
		{"half a place", "9,1,? / 9,3,4", "error: found no header and "},
	})
}

func TestSeparatorRules(t *testing.T) {
	columnsAndRecords := func(text string) string {
		_, a, _ := outcome(text, source.Options{})
		return fmt.Sprint(len(a.Columns), " columns: ", reading(source.Options{})(text))
	}
	check(t, columnsAndRecords, []example{
		{"places under names", "lat lon / 1.25 2.25", "2 columns: 2.25 1.25"},
		{"one column that splits", "n|mylat|lon / 1|52.3|4.9", "0 columns: error: found no pair of coo"},
		{"both numbers in a column", "Given as x y / id;latlon / a;1.25,2.25", "2 columns: a 2.25 1.25"},
		{"one word of a sentence", "# Sites as lonlat pairs / 1.5,2.5", "2 columns: 1.5 2.5 (warns)"},
		{"one name alone", "lat lon", "2 columns: "},
		{"names alone", "lon,lat / NA,NA", "2 columns: none"},
	})
}

func TestFieldRules(t *testing.T) {
	check(t, reading(source.Options{}), []example{
		{"a geometry", "7,8,POINT (1 2)", "1 2"},
		{"a number", "a,1,2", "a 1 2 (warns)"},
		{"a blank over numbers", "a,NA,NA / b,1,2", "none; b 1 2 (warns)"},
		{"a blank", ",a,1,2", "a 1 2 (warns)"},
		{"a comma among spaces", "plot 7 8 north,1,2", "plot 7 8 north 1 2 (warns)"},
	})
}

func TestRowNamesBeforeBlankEnd(t *testing.T) {
	for text, want := range map[string]string{
		"id,lat,lon,note / 1,48.1,11.5,30, / 2,48.2,11.6,40,":                eitherWay,
		`"id","lat","lon","height" / "7","48.1","11.5","30",`:                eitherWay,
		"id,lat,lon,note / 1,11,48.1,11.5, / 2,12,48.2,11.6,":                eitherWay,
		"x,y,note / 3,500,600, / 8,700,800,":                                 eitherWay,
		`"x","y","note" / "3",410,520, / "7",420,530,`:                       eitherWay,
		"lat\tlon\tnote / 4\t48.1\t11.5\t / 9\t48.2\t11.6\t":                 eitherWay,
		"depth,lon,lat,note / oak,3.5,4.1,52.1, / elm,5,4.2,52.2,":           eitherWay,
		"lat lon note / 1 48.1 11.5  / 2 48.2 11.6 ":                         eitherWay,
		"x y z  / 1 5 6  / 2 7 8 ":                                           "1 5; 2 7",
		"lat lon height / 48.1 11.5 1  / 48.2 11.6 2 ":                       eitherWay,
		"time,lat,lon,note / 1,43233.5125,48.1,11.5, / 2,43234.5,48.2,11.6,": eitherWay,
		"lat,lon,note / 3,48.1,11.5, / 3.1,48.2,11.6,":                       eitherWay,
		"lat,lon,note / 1,48.1,11.5, / 2,48.2,11.6, / 1,48.3,11.7,":          eitherWay,
		"lat,lon,note / 1,48.1,11.5, / 2,48.2,11.6,old":                      eitherWay,
		"lat,lon,note / 1,48.1,11.5, / 2,48.2,11.6, / 3,48.3,11.7":           eitherWay,
		`"n","lat","lon","note" / "oak",3,48.1,11.5,""`:                      eitherWay,
		`"lat" "lon" "note" / "1" 48.1 11.5 "" / "2" 48.2 11.6 "a b"`:        "11.5 48.1; 11.6 48.2",
	} {
		if got := reading(source.Options{})(text); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestHintsAboutRowNames(t *testing.T) {
	const rows = " / 1,48.1,11.5,30, / 2,48.2,11.6,40,"
	for header, want := range map[string]string{"row,depth,lat,lon,note": "30 11.5; 40 11.6", "plot,lat,lon,height,": "11.5 48.1; 11.6 48.2"} {
		if got := reading(source.Options{})(header + rows); got != want {
			t.Errorf("%s: got %q, want %q", header, got, want)
		}
	}
}

func TestDegreesWithNoHeaderNeedTheirOrder(t *testing.T) {
	for _, c := range []struct {
		text  string
		order source.PairOrder
		want  string
	}{
		{"52.3,4.9", "", "error: the file has no head"},
		{"52.3,4.9", source.LatLon, "4.9 52.3"},
		{"52.3,4.9 / -122.3,47.6", "", "52.3 4.9; -122.3 47.6 (warns)"},
	} {
		if got := reading(source.Options{CRS: geo.LonLat, PairOrder: c.order})(c.text); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}

func TestHemispheresWithNoHeader(t *testing.T) {
	const stops = "error: the file has no head"
	check(t, reading(source.Options{PairOrder: source.LatLon}), []example{
		{"one column", "33.5,S,70.5 / 34.5,S,71.5", stops},
		{"words", "33.5,70.5,West", stops},
		{"south may come later", "a,33.5,70.5,N", stops},
		{"one for each axis", "a,33.5,S,70.5,W", "a -70.5 -33.5"},
		{"a district", "West,33.5,70.5", "West 70.5 33.5"},
		{"sizes", "33.5,70.5,S / 1,2,M", "S 70.5 33.5; M 2 1"},
	})
	check(t, reading(source.Options{XColumn: "3", YColumn: "1"}), []example{{"the hint", "33.5,S,70.5", "S 70.5 33.5"}})
}

func TestTooManyTitles(t *testing.T) {
	_, _, err := outcome(strings.Repeat("A note / ", maxTitles+1)+"lon,lat / 1,2", source.Options{})
	if err == nil || !strings.Contains(err.Error(), "line 102 is past the limit of 100 lines of titles") {
		t.Errorf("got %v", err)
	}
}
