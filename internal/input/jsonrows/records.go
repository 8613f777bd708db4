// Package jsonrows reads JSON whose objects are rows, and their members columns.
package jsonrows

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// Format is an array of objects, or a sequence of them. GeoJSON must be tried first.
var Format = source.Format{Sniff: start.Match, Open: open, Tabular: true}

var (
	start      = regexp.MustCompile(`^[\s\x1e]*(\{\s*["}]|\[\s*([\[{\]]|null))`)
	formatFact = source.Fact{Name: "format", Value: "JSON records"}
)

// A recordList is the reader of JSON objects whose members are columns. The
// first objects give the names, and a member of a member is called outer.inner.
type recordList struct {
	*columns.Layout
	objects *objectScanner
	ahead   []object // read for the sample, and not yet returned
	err     error    // that ended the sample
	line    int
	names   []string
	used    []int // the fields that are filled
	fields  [][]byte
}

func open(c source.Content, o source.Options) (source.Reader, error) {
	s := &recordList{objects: &objectScanner{in: bufio.NewReaderSize(jsonwalk.Strict(c.In), 64<<10), line: 1}}
	names := map[string]bool{}
	for size := 0; len(s.ahead) < columns.SampleSize && size < source.HeadSize; size += len(s.objects.text) {
		var next object
		if next, s.err = s.scan(); s.err != nil {
			break
		}
		s.ahead = append(s.ahead, next)
		for name := range next.members {
			names[name] = true
		}
	}
	switch {
	case s.err != nil && !errors.Is(s.err, io.EOF):
		return nil, fmt.Errorf("on line %d, %w", s.objects.start, s.err)
	case len(s.ahead) == 0:
		return emptyArray{}, nil
	case len(names) == 0:
		return nil, errors.New("the JSON has no records that could name the coordinates\nhint: give a side with no points an empty array, []")
	case len(names) > 4096:
		return nil, errors.New("the JSON records have more than 4,096 names\nhint: give an array with an object for each point")
	}
	h := slices.Sorted(maps.Keys(names))
	sample := make([][][]byte, len(s.ahead))
	for i, record := range s.ahead {
		for _, name := range h {
			sample[i] = append(sample[i], record.members[name])
		}
	}
	var err error
	if s.Layout, err = columns.NewLayout(h, sample, 0, o); err != nil {
		if _, ok := errors.AsType[columns.NotFoundError](err); ok && o.XColumn == "" && o.YColumn == "" {
			err = fmt.Errorf("the JSON is not GeoJSON, and has no coordinates among %s\n"+
				`hint: give an array of records such as [{"lon":2.35,"lat":48.85}], or name both with --x-column and --y-column`, fault.QuoteAll(h))
		}
		return nil, err
	}
	s.names, s.used, s.fields = h, s.Used(), make([][]byte, len(h))
	return s, nil
}

func (s *recordList) Position() string { return "line " + strconv.Itoa(s.line) }

func (s *recordList) About() source.About { return s.Layout.About(formatFact) }
func (s *recordList) Close() error        { return nil }

func (s *recordList) Select(wanted []source.Column) error {
	err := s.Layout.Select(wanted)
	s.used = s.Used()
	return err
}

func (s *recordList) Next(f *source.Feature) error {
	var record object
	if len(s.ahead) > 0 {
		record, s.ahead = s.ahead[0], s.ahead[1:]
	} else if s.err == nil {
		record, s.err = s.scan()
	}
	if s.line = record.line; record.members == nil {
		return s.err
	}
	for _, i := range s.used {
		s.fields[i] = record.member(s.names[i])
	}
	return s.Read(s.fields, f)
}

func (s *recordList) scan() (object, error) {
	err := s.objects.scan()
	record := object{members: map[string][]byte{}, line: s.objects.start}
	if err == nil {
		err = record.add("", s.objects.text, 1)
	}
	if err != nil {
		record.members = nil
	}
	return record, err
}

// An emptyArray is the reader of [], which has no points and says nothing of
// their coordinates or their columns.
type emptyArray struct{}

func (emptyArray) Select([]source.Column) error { return nil }
func (emptyArray) Next(*source.Feature) error   { return io.EOF }
func (emptyArray) Position() string             { return "line 1" }
func (emptyArray) About() source.About          { return source.About{Facts: []source.Fact{formatFact}} }
func (emptyArray) Close() error                 { return nil }
