// Package jsonrows reads JSON whose objects are rows, and their members columns.
//
// The records may lie anywhere in a document. A first walk goes as far as it must to
// find some with places. A second starts again and yields them, and surveys the rest
// of the document as it goes, so that no other places are passed over in silence.
package jsonrows

import (
	"bufio"
	"errors"
	"io"
	"iter"
	"regexp"
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/geojson"
	"github.com/smcgeo/smcgeo/internal/input/jsonshape"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/srs"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// Format is any JSON that starts with an object or an array. GeoJSON must be tried first.
var Format = source.Format{Sniff: sniff, Open: open, Tabular: true, Layers: true}

var (
	start = regexp.MustCompile(`^[\s\x1e]*(\{\s*["}]|\[\s*([\[{\]]|null))`)
	// dressed is JSON after a comment, a fence of Markdown, or the start of a script.
	dressed = regexp.MustCompile(`^\s*((//|\x60{3}).*\s*|/\*(?s:.*?)\*/\s*|(var|let|const) +\w+ *=\s*|[\w.]+\()+(\[\s*)?\{\s*"[^"]*"\s*:`)
)

func sniff(head []byte) bool { return start.Match(head) || dressed.Match(head[:min(len(head), 4<<10)]) }

// surveySize is how much the first walk reads at least, so that it sees a small document whole.
const surveySize = 1 << 20

// A document is the reader of one layer, and answers for the rest of the file.
type document struct {
	source.Reader // of the layer's records

	walker   walker
	named    bool   // the user chose the layer
	system   string // the text of the member that declares it
	pull     func() (record, bool)
	stop     func()
	count    int   // records so far
	err      error // that ended the walk
	warnings []fault.Warning
	replay   *replay
}

func open(c source.Content, o source.Options) (_ source.Reader, err error) {
	if len(c.Head) > 0 && !start.Match(c.Head) {
		return nil, problem.BadInput("the JSON has a comment, a fence or a script around it").
			Hint("remove what comes before its first bracket and after its last")
	}
	d := &document{named: o.Layer != "", replay: &replay{in: jsonwalk.Strict(c.In)}, stop: func() {}}
	defer func() {
		if err != nil {
			_ = d.Close() // the first failure is the one to report
		}
	}()
	chosen, err := d.find(o)
	if err != nil {
		return nil, err
	}
	d.walker = walker{Scanner: newScanner(d.replay.again()), survey: newSurvey(o), chosen: chosen}
	d.pull, d.stop = iter.Pull(d.walk)
	if chosen.dialect == plain {
		if d.Reader, err = newRecordList(d.next, chosen, o); err != nil {
			return nil, err
		}
		return d, nil
	}
	d.Reader = geojson.OpenFeatures(func() ([]byte, error) {
		r, err := d.next()
		return slices.Clone(r.text), err
	}, []byte(d.system), chosen.dialect == esriJSON, o)
	return d, nil
}

func newScanner(r io.Reader) *jsonwalk.Scanner {
	return jsonwalk.NewScanner(bufio.NewReaderSize(r, 64<<10))
}

// find is the first walk.
func (d *document) find(o source.Options) (*layer, error) {
	w := walker{Scanner: newScanner(d.replay), survey: newSurvey(o)}
	limit := int64(surveySize)
	w.enough = func() bool {
		if d.replay.size < limit {
			return false
		}
		limit += limit / 4
		return slices.ContainsFunc(w.found(), func(l *layer) bool { return w.settles(l, o.Layer) })
	}
	failure := w.document()
	chosen, err := w.choose(o.Layer)
	switch {
	case failure != nil && !errors.Is(failure, errStopped) && (chosen == nil || errors.Is(failure, errQuantized)):
		return nil, fault.Prefix(failure, "on line %d,", w.start)
	case err != nil:
		return nil, err
	case chosen == nil:
		chosen = w.fallback(o.Layer)
	}
	chosen.doubtful = w.byColumns
	d.system = w.system(chosen)
	if d.system == mixed {
		return nil, errSystems
	}
	return chosen, nil
}

var errSystems = problem.BadInput("the JSON declares several coordinate systems, or one only after its records").
	Hint(`give the records one "crs" or "spatialReference" that comes before them, or export the layer from a GIS`)

// walk is the second walk.
func (d *document) walk(yield func(record) bool) {
	w := &d.walker
	w.yield = yield
	if d.err = w.document(); d.err != nil {
		return
	}
	d.err = d.end()
}

// end returns io.EOF, unless the rest of the document shows that the layer is not what the user wants.
func (d *document) end() (err error) {
	w := &d.walker
	if !sameSystem(w.chosen, d.system, w.system(w.chosen)) {
		return errSystems
	}
	if !d.named {
		w.layers[w.chosen.address] = w.chosen
		if best := likeliest(w.found()); len(best) != 1 || best[0] != w.chosen {
			return errSeveral(w.found())
		}
		if d.warnings, err = w.leftOver(w.chosen, d.count); err != nil {
			return err
		}
	}
	return w.paging.End(d.count)
}

// sameSystem reports whether a layer that was read under one declaration means the same under the last.
func sameSystem(l *layer, first, last string) bool {
	tookWGS84 := first == "" && l.dialect != esriJSON
	return last == first || tookWGS84 && last != mixed && jsonshape.SystemOf([]byte(last)) == srs.WGS84
}

// next returns the next record of the layer, or io.EOF if all of the document is in order.
func (d *document) next() (record, error) {
	if r, ok := d.pull(); ok {
		d.count++
		return r, nil
	}
	return record{line: d.walker.start}, d.err
}

func (d *document) About() source.About {
	a, chosen := d.Reader.About(), d.walker.chosen
	a.Warnings = slices.Concat(a.Warnings, d.warnings)
	if chosen.path != "" {
		a.Facts = slices.Insert(slices.Clone(a.Facts), 1, source.Fact{Name: "layer", Value: fault.Quote(chosen.path)})
	}
	// Degrees keep their meaning beside a projection that is declared for something else.
	s := jsonshape.SystemOf([]byte(d.system))
	fits := a.System.Name == "" && (a.System.CRS == "" || a.System.CRS == s.CRS)
	if chosen.dialect == plain && s != (srs.System{}) && fits {
		a.System, a.Facts = s, append(a.Facts, source.Fact{Name: "system", Value: s.Name})
	}
	return a
}

func (d *document) Close() error {
	d.stop()
	return d.replay.Close()
}
