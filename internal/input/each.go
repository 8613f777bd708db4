package input

import (
	"context"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/smcgeo/smcgeo/internal/geofile"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Each calls visit for every record that has a place, in file order, and may be
// called once. It stops at the first bad record or error from visit, which it
// wraps with the file's name and the line. It also stops when ctx is done,
// though not in the middle of a read that blocks.
//
// A file that is only presumed planar, yet looks like degrees, is an error that
// shows after the last record. Act on no record until Each has returned nil.
func (f *File) Each(ctx context.Context, visit func(Record) error) error {
	if f.started {
		return fmt.Errorf("%s: the records have been read already", f.name)
	}
	f.started = true

	var next feature
	for row := 1; ; row++ {
		if row%1024 == 1 && ctx.Err() != nil {
			return ctx.Err()
		}
		if err := f.source.next(&next); err == io.EOF { //nolint:errorlint // a failed read that wraps io.EOF is not the end
			return f.finish()
		} else if err != nil {
			return f.locate(err)
		}
		if len(next.vertices) == 0 {
			f.skipped.add(f.source)
			continue
		}
		if job := f.opening.Use.PointsOnly; job != "" && next.kind != geofile.Point {
			return f.locate(fmt.Errorf("the record is a %s, and %s takes only points\n"+
				"hint: export its vertices or centroids as points first; only hull takes lines and polygons", next.kind, job))
		}
		if f.opening.decoding.guessed && !f.foreignID {
			f.foreignID = utf8.RuneCount(next.id) < len(next.id)
		}
		for _, p := range next.vertices {
			p, err := f.admit(p)
			if err == nil {
				err = visit(Record{Row: row, ID: next.id, Place: p})
			}
			if err != nil {
				return f.locate(err)
			}
		}
	}
}

// admit holds a place against the file's CRS, and notes it for the warnings.
func (f *File) admit(p geo.Place) (geo.Place, error) {
	if f.crs == geo.LonLat && !onGlobe(p) {
		moved, wrapped, err := toGlobe(p)
		if err != nil {
			return p, err
		}
		if p = moved; wrapped {
			f.wrapped.add(f.source)
		}
	}
	if f.guess != nil {
		f.guess.observe(p)
	}
	if p == (geo.Place{}) {
		f.zeros.add(f.source)
	} else {
		f.extent.add(p)
	}
	return p, nil
}

// finish refuses a file, read to its end, whose checksum fails or whose CRS is in doubt.
func (f *File) finish() error {
	if err := f.opening.meter.finish(); err != nil {
		return fmt.Errorf("%s: %w", f.name, err)
	}
	if f.guess == nil || !f.guess.doubtful() {
		return nil
	}
	return fmt.Errorf("%s: the coordinates may be degrees: they all fit, and have more decimals than the planar grid's step of %s\n"+
		"hint: use --crs lonlat if they are degrees, or else --crs planar with a --precision that keeps the decimals you need",
		f.name, f.guess.step)
}

func (f *File) locate(err error) error {
	return fmt.Errorf("%s, %s: %w", f.name, f.source.position(), err)
}
