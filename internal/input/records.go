package input

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A recordList is the source for JSON objects whose members are columns. The
// first objects give the names, and a member of a member is called outer.inner.
type recordList struct {
	*layout
	objects *objectScanner
	ahead   []object // read for the sample, and not yet returned
	err     error    // that ended the sample
	line    int
	fields  [][]byte
}

// An object holds the text of each member that is not itself an object.
type object struct {
	members map[string][]byte
	line    int
}

func openRecords(in *bufio.Reader, o Options) (source, error) {
	s := &recordList{objects: &objectScanner{in: in, line: 1}}
	names := map[string]bool{}
	for size := 0; len(s.ahead) < sampleSize && size < headSize; size += len(s.objects.text) {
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
	h := header(slices.Sorted(maps.Keys(names)))
	sample := make([][][]byte, len(s.ahead))
	for i, record := range s.ahead {
		for _, name := range h {
			sample[i] = append(sample[i], record.members[name])
		}
	}
	var err error
	if s.layout, err = newLayout(h, sample, 0, o); err != nil {
		if _, ok := errors.AsType[noColumns](err); ok && o.XColumn == "" && o.YColumn == "" {
			err = fmt.Errorf("the JSON is not GeoJSON, and has no coordinates among %s\n"+
				`hint: give an array of records such as [{"lon":2.35,"lat":48.85}], or name both with --x-column and --y-column`, h.list())
		}
		return nil, err
	}
	s.fields = make([][]byte, len(h))
	return s, nil
}

func (s *recordList) position() string { return "line " + strconv.Itoa(s.line) }

func (s *recordList) facts() []Fact {
	return append([]Fact{{"format", "JSON records"}}, s.layout.facts()...)
}

func (s *recordList) next(f *feature) error {
	var record object
	if len(s.ahead) > 0 {
		record, s.ahead = s.ahead[0], s.ahead[1:]
	} else if s.err == nil {
		record, s.err = s.scan()
	}
	if s.line = record.line; record.members == nil {
		return s.err
	}
	for _, i := range [...]int{s.axes.x, s.axes.y, s.wkt, s.id, s.axes.x + 1, s.axes.y + 1} {
		if i != none && i < len(s.header) {
			s.fields[i] = record.member(s.header[i])
		}
	}
	return s.read(s.fields, f)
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

// add adds the members of the JSON object or null in text.
func (o object) add(prefix string, text []byte, depth int) error {
	const deepest = 4
	var members map[string]json.RawMessage
	if err := json.Unmarshal(text, &members); err != nil {
		return errNotJSON
	}
	for name, value := range members {
		switch name = prefix + name; {
		case len(name) > 256:
		case value[0] == '{' && depth < deepest:
			if err := o.add(name+".", value, depth+1); err != nil {
				return err
			}
		case value[0] == '"':
			var s string
			if err := json.Unmarshal(value, &s); err != nil {
				return errNotJSON
			}
			o.set(name, []byte(s))
		case value[0] == 'n':
			o.set(name, nil)
		default:
			o.set(name, value)
		}
	}
	return nil
}

// set spoils a name that two members share, so that neither is read in silence.
func (o object) set(name string, value []byte) {
	if _, taken := o.members[name]; taken {
		value = []byte("(two values)")
	}
	o.members[name] = value
}

// member returns the member of that name, in another letter case if need be.
func (o object) member(name string) []byte {
	if value, ok := o.members[name]; ok {
		return value
	}
	var least string
	for other := range o.members {
		if strings.EqualFold(other, name) && (least == "" || other < least) {
			least = other
		}
	}
	if least == "" {
		return nil
	}
	return o.members[least]
}
