package foreign

import (
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
)

// Whatever a signature knows is refused with a remedy, and none
// takes a table for what its records hold.
func FuzzSignatures(f *testing.F) {
	for _, seed := range []string{
		"fgb\x03fgb\x01", "\x0e\x10\x34\x08\x30\x00\x00\x00.FIT", "r\x02\x01\x00", "\x00\x00\x00\x18ftypheic",
		"\x03\x7c\x01\x02\x01\x00\x00\x00\x41\x00" + strings.Repeat("\x00", 22) + "NAME\x00\x00\x00\x00\x00\x00\x00C",
		`<?xml version="1.0"?><!-- --><osm>`, `<a xmlns:gml="http://www.opengis.net/gml">`,
		"$GPGGA,1,2*4F\n", "ncols 2\nnrows 2", "0\nSECTION\n", "\x01\x02,x,y,\x03\n", "a,5.1,52.3\n",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, head []byte) {
		if Format.Sniff(head) {
			_, err := Format.Open(source.Content{Head: head}, source.Options{})
			sourcetest.CheckMessage(t, err)
		}
		if table := append([]byte("id,lon,lat\n"), head...); Format.Sniff(table) {
			t.Errorf("the table %q is refused", table)
		}
	})
}
