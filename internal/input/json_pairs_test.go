package input

import (
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

func TestJSONPairsFollowTheirHint(t *testing.T) {
	for text, want := range map[string]string{
		`[{"id":"a","coordinates":[4.9,52.3]},{"id":"b","coordinates":[4.5,51.9]}]`:              bothRead,
		`{"rows":[{"id":"a","location":[4.9, 52.3]},{"id":"b","location":["4.5","51.9"]}]}`:      bothRead,
		`[{"id":"a","at":{"coords":[4,52]}},{"at":{"coords":[null,null]}},{"at":{"coords":[]}}]`: "1 a 4 52",
		`{"name":"walk","track":[[4.9,52.3],[4.5,51.9]]}`:                                        "1  4.9 52.3; 2  4.5 51.9",
		`[[4.9,52.3],[4.5,51.9]]`: "1  4.9 52.3; 2  4.5 51.9",
	} {
		_, _, err := readAll(strings.NewReader(text), Options{})
		checkError(t, err, "--pair-order")
		if _, got, err := readAll(strings.NewReader(text), Options{PairOrder: source.LonLat}); err != nil || got != want {
			t.Errorf("%s: got %q and %v, want %q", text, got, err, want)
		}
	}
}

func TestJSONNamesThatSayHowToRead(t *testing.T) {
	for text, want := range map[string]string{
		`[{"id":"a","latlng":[52.3,4.9]},{"id":"b","latlng":[51.9,4.5]}]`: bothRead,
		`{"latlng":[[52.3,4.9],[51.9,4.5]]}`:                              "1  4.9 52.3; 2  4.5 51.9",
		`{"locations":[{"latitudeE7":523000000,"longitudeE7":49000000}]}`: "1  4.9 52.3",
	} {
		if _, got, err := readAll(strings.NewReader(text), Options{}); err != nil || got != want {
			t.Errorf("%s: got %q and %v, want %q", text, got, err, want)
		}
	}
}

// Two rows of a table by columns look like one record with pairs.
func TestJSONColumnsAreNoPairs(t *testing.T) {
	for _, text := range []string{
		`{"lon":[4.95,4.55],"lat":[52.35,51.95]}`,
		`{"columns":["lat","lon"],"data":[[52.35,4.95],[51.95,4.55]]}`,
		`{"location":{"0":[4.95,52.35],"1":[4.55,51.95]}}`,
	} {
		for _, order := range []source.PairOrder{"", source.LonLat} {
			_, _, err := readAll(strings.NewReader(text), Options{PairOrder: order})
			checkError(t, err, `orient="records"`)
		}
	}
}
