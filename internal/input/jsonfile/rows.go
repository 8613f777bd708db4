package jsonfile

import (
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// keyName is the column that holds the keys of keyed records.
const keyName = "(key)"

// rows is the reader of JSON objects whose members are columns. The
// first objects, and the first with a place, give the names.
type rows struct {
	*columns.Layout
	document *document
	pair     string // the column of a record that is a bare pair
	line     int
	names    []string
	used     []int // the fields that are filled
	latest   columns.Row
	finder   finder // of a place under other names
}

func newRows(d *document, o source.Options) (_ source.Reader, err error) {
	followsRecords := errors.Is(d.err, io.EOF) || fault.IsPartial(d.err) && len(d.ahead) > 0
	if d.err != nil && !followsRecords {
		return nil, fault.Prefix(d.err, "on line %d,", d.walker.line())
	}
	s := &rows{document: d, pair: pairName(d.layer.path), finder: finder{options: o}}
	var first sample
	for _, r := range d.ahead {
		first = append(first, s.rowOf(r))
	}
	if d.layer.example != nil && !slices.ContainsFunc(first, s.holdsPlace) {
		first = append(first, flatten(d.layer.example))
	}
	if s.Layout, s.names, err = first.layout(o); err != nil {
		if d.byColumns {
			err = errByColumns
		}
		return nil, err
	}
	s.used, s.latest = s.Used(), columns.Row{Fields: make([][]byte, len(s.names)), Types: make([]source.Type, len(s.names))}
	return s, nil
}

func (s *rows) holdsPlace(r row) bool {
	v, fields := s.finder.find(r)
	return v.holds && (v.layout == nil || !v.layout.LacksPlace(fields))
}

func (s *rows) Position() string { return "line " + strconv.Itoa(s.line) }
func (s *rows) Close() error     { return nil }
func (s *rows) About() source.About {
	a := s.Layout.About(source.Fact{Name: "format", Value: string(plain)})
	a.NamesInRecords = true
	return a
}

func (s *rows) Select(wanted []source.Column) error {
	err := s.Layout.Select(wanted)
	s.used = s.Used()
	return err
}

func (s *rows) Next(f *source.Feature) error {
	r, err := s.document.next()
	if s.line = r.line; err != nil {
		return err
	}
	members := s.rowOf(r)
	for _, i := range s.used {
		member := members.member(s.names[i])
		s.latest.Fields[i], s.latest.Types[i] = member.text, member.value.Type()
	}
	err = s.ReadTyped(s.latest.Fields, s.latest.Types, f)
	if err == nil && len(f.Vertices) == 0 && s.holdsPlace(members) {
		return fault.AtOdds(fault.Invalid("the record may have its place under other names, among %s", fault.QuoteAll(members.names())).
			Hint("give every record the same names, or choose the columns with --x-column and --y-column"))
	}
	return err
}

func (s *rows) rowOf(r record) row {
	members := flatten(r.value)
	if s.document.layer.form == keyed {
		members.set(keyName, field{text: []byte(r.key)})
	}
	if r.value.IsArray() {
		members.set(s.pair, field{text: textOf(r.value), value: r.value})
	}
	return members
}

// pairName names the one column of a layer of pairs. The key may say their order.
func pairName(path string) string {
	key := lastKey(path)
	if v, _ := new(finder).find(row{key: {text: []byte("[1.5, 2.5]")}}); v.holds && key != "" {
		return key
	}
	return "coordinates"
}
