package jsonrows

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/jsonplace"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

var formatFact = source.Fact{Name: "format", Value: "JSON records"}

// keyName is the column that holds the keys of keyed records.
const keyName = "(key)"

// A recordList is the reader of JSON objects whose members are columns. The
// first objects, and the first with a place, give the names.
type recordList struct {
	*columns.Layout
	next   func() (record, error)
	layer  *layer
	pair   string   // the column of a record that is a bare pair
	ahead  []object // read for the sample, and not yet returned
	err    error    // that ended the sample
	line   int
	names  []string
	used   []int // the fields that are filled
	fields [][]byte
	finder jsonplace.Finder // of a place under other names
}

func newRecordList(next func() (record, error), l *layer, o source.Options) (source.Reader, error) {
	s := &recordList{next: next, layer: l, pair: pairName(l.path), finder: jsonplace.Finder{Options: o}}
	s.finder.Options.IDColumn = ""
	var last object
	for size := 0; len(s.ahead) < columns.SampleSize && size < source.HeadSize; {
		var length int
		if last, length, s.err = s.scan(); s.err != nil {
			break
		}
		s.ahead, size = append(s.ahead, last), size+length
	}
	followsRecords := errors.Is(s.err, io.EOF) || fault.IsPartial(s.err) && len(s.ahead) > 0
	switch {
	case s.err != nil && !followsRecords:
		return nil, fault.Prefix(s.err, "on line %d,", last.line)
	case len(s.ahead) == 0:
		return emptyArray{}, nil
	}
	sample := s.ahead
	if l.example != nil && !slices.ContainsFunc(sample, s.holdsPlace) {
		sample = append(slices.Clone(sample), flatten(l.example))
	}
	var err error
	if s.Layout, s.names, err = layoutOf(sample, o); err != nil {
		if l.doubtful && l.count == 1 {
			err = errByColumns
		}
		return nil, err
	}
	s.used, s.fields = s.Used(), make([][]byte, len(s.names))
	return s, nil
}

func (s *recordList) holdsPlace(o object) bool {
	verdict, fields := s.finder.Find(o.members)
	return verdict.Holds && (verdict.Layout == nil || !verdict.Layout.LacksPlace(fields))
}

func (s *recordList) Position() string { return "line " + strconv.Itoa(s.line) }
func (s *recordList) Close() error     { return nil }

func (s *recordList) About() source.About { return s.Layout.About(formatFact) }

func (s *recordList) Select(wanted []source.Column) error {
	err := s.Layout.Select(wanted)
	s.used = s.Used()
	return err
}

func (s *recordList) Next(f *source.Feature) error {
	var row object
	if len(s.ahead) > 0 {
		row, s.ahead = s.ahead[0], s.ahead[1:]
	} else if s.err == nil {
		row, _, s.err = s.scan()
	}
	s.line = cmp.Or(row.line, s.line)
	if row.members == nil {
		return s.err
	}
	for _, i := range s.used {
		s.fields[i] = row.member(s.names[i])
	}
	err := s.Read(s.fields, f)
	if err == nil && len(f.Vertices) == 0 && s.holdsPlace(row) {
		return fault.Invalid("the record may have its place under other names, among %s", fault.QuoteAll(namesIn([]object{row}))).
			Hint("give every record the same names, or choose the columns with --x-column and --y-column")
	}
	return err
}

// scan returns the next record as a row, and the length of its text.
func (s *recordList) scan() (object, int, error) {
	r, err := s.next()
	if err != nil {
		return object{line: r.line}, 0, err
	}
	row := flatten(slices.Clone(r.text))
	row.line = r.line
	if s.layer.form == keyed {
		row.set(keyName, []byte(r.key))
	}
	if jsonwalk.IsArray(r.text) {
		row.set(s.pair, tidy(slices.Clone(r.text)))
	}
	return row, len(r.text), nil
}

// pairName names the one column of a layer of pairs. The key may say their order.
func pairName(path string) string {
	key := lastKey(path)
	var finder jsonplace.Finder
	if verdict, _ := finder.Find(map[string][]byte{key: []byte("[1.5, 2.5]")}); !verdict.Holds {
		key = ""
	}
	return cmp.Or(key, "coordinates")
}

// An emptyArray is the reader of [], which has no points and says nothing of
// their coordinates or their columns.
type emptyArray struct{}

func (emptyArray) Select([]source.Column) error { return nil }
func (emptyArray) Next(*source.Feature) error   { return io.EOF }
func (emptyArray) Position() string             { return "line 1" }
func (emptyArray) Close() error                 { return nil }

func (emptyArray) About() source.About {
	return source.About{Facts: []source.Fact{formatFact}, Empty: true}
}
