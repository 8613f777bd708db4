package source

import (
	"errors"
	"io"

	"github.com/smcgeo/smcgeo/internal/fault"
)

// A Decoder is the part of a [Reader] that differs among the formats in which
// each record names its own attributes.
type Decoder interface {
	// Next is that of a Reader, but offers the record's attributes in place of
	// setting its ID and Values.
	Next(f *Feature) error
	Position() string
	// About need not give Facts, Columns, Examples or IDColumn.
	About() About
}

// A stream is the Reader over a Decoder.
type stream struct {
	Decoder
	format     string
	attributes Attributes
	first      *Feature // read on opening, until it is returned
	firstErr   error
	records    bool // some record has been returned
}

// NewStream returns the reader of a format, by the name that users know. It reads
// the first record at once, since that settles the system and shows the columns,
// but leaves any error to Next.
func NewStream(format string, o Options, newDecoder func(*Attributes) Decoder) Reader {
	s := &stream{format: format, attributes: Attributes{options: o}, first: new(Feature)}
	s.Decoder, s.first.KeepParts = newDecoder(&s.attributes), o.Parts
	s.firstErr = s.decode(s.first)
	return s
}

func (s *stream) decode(f *Feature) error {
	err := s.Decoder.Next(f)
	if err == nil || fault.IsInvalid(err) {
		s.attributes.settle()
	}
	return err
}

func (s *stream) Select(columns []Column) error {
	s.attributes.selected, s.attributes.seen = columns, make([]bool, len(columns))
	return nil
}

func (s *stream) Next(f *Feature) (err error) {
	if s.first != nil {
		f.Time, f.Geometry, err, s.first = s.first.Time, s.first.Geometry, s.firstErr, nil
	} else {
		err = s.decode(f)
	}
	if err == io.EOF { //nolint:errorlint // a failed read that wraps io.EOF is not the end
		return s.attributes.end(s.records)
	} else if fault.IsPartial(err) {
		if missing := s.attributes.end(s.records); !errors.Is(missing, io.EOF) {
			return missing
		}
		return err
	} else if err != nil && !fault.IsInvalid(err) {
		return err
	}
	s.records = true
	s.attributes.fill(f)
	return err
}

func (s *stream) About() About {
	a := s.Decoder.About()
	a.Columns, a.IDColumn = s.attributes.sample, s.attributes.id
	a.Examples, a.NamesInRecords = s.attributes.examples, true
	return a.WithFacts(s.format)
}

func (s *stream) Close() error { return nil }
