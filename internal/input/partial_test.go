package input

import (
	"strings"
	"testing"
)

func TestPartialFileNeedsItsFlag(t *testing.T) {
	for text, want := range map[string]string{
		`{"total":9,"rows":` + twoRecords + `}`:                                                    bothRead,
		`{"type":"FeatureCollection","features":` + twoFeatures + `,"exceededTransferLimit":true}`: bothRead,
		kmlDocument(markAt("a", 1), linkTo("b.kml")):                                               "1 a 1 2",
		kmlDocument(markAt("a", 1), "<Well>"+kmlPoint+"</Well>"):                                   "1 a 1 2",
	} {
		_, _, err := readAll(strings.NewReader(text), Options{SkipInvalid: true})
		checkError(t, err, "--allow-partial")
		if f, got, err := readAll(strings.NewReader(text), Options{AllowPartial: true}); got != want || err != nil || len(f.Warnings()) != 1 {
			t.Errorf("%s: got %q and %v, want %q and one warning", text, got, err, want)
		}
		_, _, err = readAll(strings.NewReader(text), Options{AllowPartial: true, IDColumn: "absent"})
		checkError(t, err, "absent")
	}
}
