package kml

import (
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A track pairs the nth coord of a gx:Track with its nth when, in whichever order
// they come. Unless times are wanted, no coord waits.
type track struct {
	timed  bool // a coord must wait for its when
	paired bool // the track has had a when
	whens  []string
	coords []coord
	held   int // bytes that wait
}

type coord struct {
	text string
	line int
}

// heldOverhead is about what it takes to hold a when or a coord, beside its text.
const heldOverhead = 24

var errUnpaired = problem.BadInput("a track does not have one time (when) for each place (coord)").Hint(fault.FixFeature)

func (t *track) ready() bool { return len(t.coords) > 0 && (!t.timed || len(t.whens) > 0) }

func (t *track) addCoord(text string, line int) error {
	t.coords = append(t.coords, coord{text, line})
	return t.hold(text)
}

func (t *track) addWhen(text string) error {
	if !t.timed {
		return nil
	}
	t.whens, t.paired = append(t.whens, text), true
	return t.hold(text)
}

func (t *track) hold(text string) error {
	t.held += len(text) + heldOverhead
	if t.held > fault.MaxRecord {
		return problem.OverLimit("a track has more than %d MiB of times or places in a row, the limit on pairing them", fault.MaxRecord>>20).
			Hint("split the track, or export its points as a table")
	}
	return nil
}

// end lets go the coords of a track that has no times at all.
func (t *track) end() error {
	if t.paired && len(t.whens) != len(t.coords) {
		return errUnpaired
	}
	t.timed = false
	return nil
}

// nextTrackPoint fills f from the first coord, once the track is ready.
func (d *kml) nextTrackPoint(f *source.Feature) error {
	t := &d.track
	next := t.coords[0]
	t.coords, t.held = t.coords[1:], t.held-len(next.text)-heldOverhead
	f.Time, d.Line = d.clock.current(), next.line
	if len(t.whens) > 0 {
		f.Time, t.whens = []byte(t.whens[0]), t.whens[1:]
		t.held -= len(f.Time) + heldOverhead
	}
	d.offerXMLID()
	return fault.AsInvalid(addTrackPoint(&f.Geometry, next.text))
}

// checkNotLate refuses a selected attribute that the points of a track, already
// returned, should have had.
func (d *kml) checkNotLate(name string) error {
	if !d.placemark.tracked || !d.Selects(name) {
		return nil
	}
	return problem.BadInput("the attribute %s comes after the points of its track, so they cannot have it", fault.Quote(name)).
		Hint("export the track's points as a table or as GeoJSON")
}
