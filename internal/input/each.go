package input

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Select asks for the text of some columns, which each [Feature] then has as its
// Values in the same order. It may be called once, before the records are read. A
// column that the file lacks is an error: here, or after the last record if each
// record names its own.
func (f *File) Select(columns ...Column) error {
	if f.selected || f.started {
		return fmt.Errorf("%s: it is too late to select columns", f.name)
	}
	f.selected = true
	for _, c := range columns {
		if c.Name == "" {
			return fmt.Errorf("%s: %s names no column\nhint: give it one of %s", f.name, c.Flag, fault.QuoteAll(f.Columns()))
		}
	}
	if f.times != nil {
		columns = slices.Concat(columns, f.times.Columns())
	}
	if err := f.reader.Select(columns); err != nil {
		return fmt.Errorf("%s: %w", f.name, err)
	}
	return nil
}

// Each calls visit for every point of every record, in file order, and may be
// called once. It stops at the first bad record or error from visit, which it
// wraps with the file's name and the line. It also stops when ctx is done,
// though not in the middle of a read that blocks.
//
// A file that is only presumed planar, yet looks like degrees, is an error that
// shows after the last record. Act on no record until Each has returned nil.
func (f *File) Each(ctx context.Context, visit func(Record) error) error {
	return f.each(ctx, visit, nil)
}

// EachFeature is [File.Each] with one call for each record that has a place,
// however many vertices it has.
func (f *File) EachFeature(ctx context.Context, visit func(*Feature) error) error {
	return f.each(ctx, nil, visit)
}

// each takes one of the two callbacks. Neither is built on the other, since one
// more call for every row shows in the time of a large file.
func (f *File) each(ctx context.Context, point func(Record) error, whole func(*Feature) error) error {
	if f.started {
		return fmt.Errorf("%s: the records have been read already", f.name)
	}
	if f.times != nil && !f.selected {
		if err := f.Select(); err != nil {
			return err
		}
	}
	f.started = true

	next, degrees := new(Feature), f.crs == geo.LonLat
	next.KeepRings = f.options.Rings
	for row := 1; ; row++ {
		if row%1024 == 1 && ctx.Err() != nil {
			return ctx.Err()
		}
		next.Reset()
		if err := f.reader.Next(next); err == io.EOF { //nolint:errorlint // a failed read that wraps io.EOF is not the end
			return f.finish()
		} else if err != nil {
			return f.locate(err)
		}
		if next.Row = row; len(next.Vertices) == 0 {
			f.skipped.add(f.reader)
			continue
		}
		if next.Kind != geometry.Point || f.options.Use.Zones {
			if err := f.options.Use.check(next); err != nil {
				return f.locate(err)
			}
		}
		if f.decoding.Guessed && !f.foreignID {
			f.foreignID = utf8.RuneCount(next.ID) < len(next.ID)
		}
		var unix int64
		if f.times != nil {
			var err error
			if unix, err = f.timeOf(next); err != nil {
				return f.locate(err)
			}
		}
		if degrees && f.options.Use.Zones && crosses180(next) {
			return f.locate(errors.New("a ring runs on past longitude 180\nhint: cut the zones there, as ogr2ogr -wrapdateline does"))
		}
		for i, p := range next.Vertices {
			var err error
			if degrees && !srs.OnGlobe(p) {
				if p, err = f.toGlobe(p); err != nil {
					return f.locate(err)
				}
				next.Vertices[i] = p
			}
			if f.guess != nil {
				f.guess.Observe(p)
			}
			if p == (geo.Place{}) {
				f.zeros.add(f.reader)
			} else {
				f.extent.add(p)
			}
			if point != nil {
				if err = point(Record{Row: row, ID: next.ID, Place: p, Unix: unix, Feature: next}); err != nil {
					return f.locate(err)
				}
			}
		}
		if whole != nil {
			if err := whole(next); err != nil {
				return f.locate(err)
			}
		}
	}
}

// check refuses a record of a kind that does not suit u.
func (u Use) check(next *Feature) error {
	const swap = "if this file is the other kind of input, both sides should give --zones the other role"
	switch {
	case u.Zones && (next.Kind != geometry.Polygon || next.Mixed):
		return errors.New("the record is not a polygon, and --zones says that this side holds the zones\nhint: " + swap)
	case u.PeerZones:
		return fmt.Errorf("the record is a %s, and --zones says that this side holds the points\nhint: %s", next.Kind, swap)
	case u.PointsOnly != "":
		return fmt.Errorf("the record is a %s, and %s takes only points\n"+
			"hint: export its vertices or centroids as points first; only hull takes lines and polygons", next.Kind, u.PointsOnly)
	}
	return nil
}

// crosses180 reports whether bringing longitudes from 0 to 360 onto the globe would tear a ring.
func crosses180(zone *Feature) bool {
	for ring := range zone.Rings() {
		turned := 0
		for _, p := range ring.Vertices {
			if _, wrapped, _ := srs.ToGlobe(p); wrapped {
				turned++
			}
		}
		if turned > 0 && turned < len(ring.Vertices) {
			return true
		}
	}
	return false
}

// toGlobe is [srs.ToGlobe], and counts the longitudes that it turns.
func (f *File) toGlobe(p geo.Place) (geo.Place, error) {
	p, wrapped, err := srs.ToGlobe(p)
	if wrapped {
		f.wrapped.add(f.reader)
	}
	return p, err
}

// finish refuses a file, read to its end, whose checksum fails or whose CRS or times are in doubt.
func (f *File) finish() error {
	err := f.archives.Finish()
	if err == nil && f.guess != nil {
		err = f.guess.Doubt()
	}
	if err == nil && f.times != nil {
		err = f.times.Doubt()
	}
	if err != nil {
		return fmt.Errorf("%s: %w", f.name, err)
	}
	return nil
}

func (f *File) locate(err error) error {
	return fmt.Errorf("%s, %s: %w", f.name, f.reader.Position(), err)
}
