// Package kml reads the placemarks and tracks of KML files.
package kml

import (
	"io"
	"regexp"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/xmlwalk"
)

// Format is KML.
var Format = source.Format{Sniff: dialect.Sniff, Open: open}

var dialect = xmlwalk.Dialect{
	Name: "KML", Roots: []string{"kml", "Document", "Folder", "Placemark"}, Body: "Document",
	Spaces: regexp.MustCompile(`(?i)^(kml|gx)$|(opengis\.net|google\.com)/(earth/)?kml`),
}

func open(c source.Content, o source.Options) (source.Reader, error) {
	return dialect.Open(c.In, o, func(w *xmlwalk.Walker) source.Decoder {
		return &kml{Walker: w, options: o, links: newLinks(c), kinds: map[string]bool{}}
	}), nil
}

// kml reads each placemark as a feature, and each point of a gx:Track as one
// more. A track streams, so its points take the attributes that come before it.
type kml struct {
	*xmlwalk.Walker
	options   source.Options
	clock     clock
	track     track
	placemark placemark
	links     links
	kinds     map[string]bool // of placemark, as declared so far

	found   bool // a placemark has been met
	content bool // so has something that an empty document would not hold
	stray   bool // so have coordinates outside any placemark
	ended   bool
}

func (d *kml) Next(f *source.Feature) error {
	for {
		if d.track.ready() {
			return d.nextTrackPoint(f)
		}
		err := d.Step()
		done := false
		switch {
		case err == io.EOF: //nolint:errorlint // Step returns io.EOF unwrapped
			err = d.nextFile()
		case err != nil:
		case d.InRecord && d.Ended:
			done, err = d.leave(f)
		case d.InRecord:
			err = d.enter()
		case d.Ended:
			d.leaveOutside()
		default:
			d.enterOutside()
		}
		if done || err != nil {
			return err
		}
	}
}

func (d *kml) About() source.About {
	return source.About{
		System: srs.WGS84, Timed: true,
		Empty:    d.ended && !d.found && !d.content,
		Warnings: d.Unread(),
	}
}
