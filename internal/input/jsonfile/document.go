// Package jsonfile reads JSON whose records are features of GeoJSON or of ArcGIS, or
// plain objects whose members are columns.
//
// The records may lie anywhere in a document. A first walk goes as far as it must to
// find some with places. A second starts again and yields them, and surveys the rest
// of the document as it goes, so that no other places are passed over in silence.
package jsonfile

import (
	"errors"
	"io"
	"iter"
	"regexp"
	"slices"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// Format is any JSON that starts with an object or an array.
var Format = source.Format{Sniff: sniff, Open: open, Tabular: true, Layers: true}

var (
	start = regexp.MustCompile(`^[\s\x1e]*(\{\s*["}]|\[\s*([\[{\]]|null))`)
	// dressed is JSON after a comment, a fence of Markdown, or the start of a script.
	dressed = regexp.MustCompile(`^\s*((//|\x60{3}).*\s*|/\*(?s:.*?)\*/\s*|(var|let|const) +\w+ *=\s*|[\w.]+\()+(\[\s*)?\{\s*"[^"]*"\s*:`)

	errSystems = problem.BadInput("the JSON declares several coordinate systems, or one only after its records").
			Hint(`give the records one "crs" or "spatialReference" that comes before them, or export the layer from a GIS`)
)

func sniff(head []byte) bool { return start.Match(head) || dressed.Match(head[:min(len(head), 4<<10)]) }

const (
	// surveySize is how much the first walk reads at least, so that it sees a small document whole.
	surveySize = 1 << 20
	// sampleSize bounds the bytes of the records that are read ahead.
	sampleSize = 4 << 20
)

// A document is the reader of one layer, and answers for the rest of the file.
type document struct {
	source.Reader // of the layer's records

	layer     *layer
	system    srs.System // of the layer, as the first walk found it
	byColumns bool       // its one record may be a table by columns
	walker    walker     // the second
	replay    replay     // of what the first has read
	pull      func() (record, bool)
	stop      func()
	ahead     []record // at first a sample, to judge the names by
	err       error    // that ended the walk
	warnings  []fault.Warning
}

func open(c source.Content, o source.Options) (_ source.Reader, err error) {
	if len(c.Head) > 0 && !start.Match(c.Head) {
		return nil, problem.BadInput("the JSON has a comment, a fence or a script around it").
			Hint("remove what comes before its first bracket and after its last")
	}
	d, in := &document{stop: func() {}}, strict(c.In)
	defer func() {
		if err != nil {
			_ = d.Close() // the first failure is the one to report
		}
	}()
	if err := d.find(io.TeeReader(in, &d.replay), o); err != nil {
		return nil, err
	}
	d.walk(d.replay.before(in), o)
	isEmpty := len(d.ahead) == 0 && errors.Is(d.err, io.EOF)
	if isEmpty {
		o.IDColumn = "" // no record could have it
	}
	if d.layer.dialect != plain || isEmpty {
		d.Reader = newFeatures(d, o)
	} else if d.Reader, err = newRows(d, o); err != nil {
		return nil, err
	}
	return d, nil
}

// find is the first walk, which chooses the layer.
func (d *document) find(in io.Reader, o source.Options) (err error) {
	w := walker{survey: newSurvey(o)}
	w.reset(in)
	limit := int64(surveySize)
	w.enough = func() bool {
		if w.decoder.InputOffset() < limit {
			return false
		}
		limit += limit / 4
		return slices.ContainsFunc(w.found(), func(l *layer) bool { return w.settles(l, o.Layer) })
	}
	if err := w.document(); err != nil && !errors.Is(err, errStopped) {
		return fault.Prefix(err, "on line %d,", w.line())
	}
	if d.layer, err = w.choose(o.Layer); err != nil {
		return err
	}
	d.byColumns = w.byColumns && d.layer.count == 1
	if d.system = w.system(d.layer); d.system == mixed {
		return errSystems
	}
	return nil
}

// walk starts the second walk, and reads the sample.
func (d *document) walk(in io.Reader, o source.Options) {
	d.walker = walker{survey: newSurvey(o), chosen: d.layer}
	d.walker.reset(in)
	d.pull, d.stop = iter.Pull(func(yield func(record) bool) {
		count := 0
		d.walker.yield = func(r record) bool {
			count++
			return yield(r)
		}
		if d.err = d.walker.document(); d.err == nil {
			d.err = d.end(count, o.Layer != "")
		}
	})
	for size := 0; len(d.ahead) < columns.SampleSize && size < sampleSize; {
		r, ok := d.pull()
		if !ok {
			break
		}
		d.ahead, size = append(d.ahead, r), size+len(r.value)
	}
}

// end returns io.EOF, unless the rest of the document shows that the layer is not what the user wants.
func (d *document) end(records int, named bool) (err error) {
	last := d.walker.system(d.layer)
	tookDegrees := d.layer.dialect == plain && d.system == srs.System{} && last == srs.WGS84
	if last != d.system && !tookDegrees {
		return errSystems
	}
	if !named {
		if d.warnings, err = d.walker.leftOver(d.layer, records); err != nil {
			return err
		}
	}
	return d.walker.paging.end(records)
}

// next returns the next record of the layer, or io.EOF if all of the document is in order.
func (d *document) next() (record, error) {
	if len(d.ahead) > 0 {
		r := d.ahead[0]
		d.ahead = d.ahead[1:]
		return r, nil
	}
	if r, ok := d.pull(); ok {
		return r, nil
	}
	return record{line: d.walker.line()}, d.err
}

func (d *document) About() source.About {
	a := d.Reader.About()
	a.Warnings = slices.Concat(a.Warnings, d.warnings)
	if d.layer.path != "" && !d.layer.isFileOfGeoJSON() {
		a.Facts = slices.Insert(slices.Clone(a.Facts), 1, source.Fact{Name: "layer", Value: fault.Quote(d.layer.path)})
	}
	// Degrees keep their meaning beside a projection that is declared for something else.
	fits := a.System.Name == "" && (a.System.CRS == "" || a.System.CRS == d.system.CRS)
	if d.layer.dialect == plain && d.system != (srs.System{}) && fits {
		a.System, a.Facts = d.system, append(a.Facts, source.Fact{Name: "system", Value: d.system.Name})
	}
	return a
}

func (d *document) Close() error {
	d.stop()
	return d.replay.Close()
}
