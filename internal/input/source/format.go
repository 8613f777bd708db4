package source

import (
	"bufio"
	"io/fs"
	"os"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/scratch"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Format is a kind of file, and how to read it.
type Format struct {
	// Sniff reports whether a file that starts with head is of this kind.
	Sniff func(head []byte) bool
	// Open reads up to the first record.
	Open func(Content, Options) (Reader, error)
	// Layers means that [Options.Layer] applies.
	Layers bool
	// Tabular means that [Options.XColumn] and [Options.YColumn] apply.
	Tabular bool
}

// HeadSize is how much of a text its format and its columns are judged by.
const HeadSize = 256 << 10

// Content is what a file, or a member of an archive, holds. A format of text gets
// it as UTF-8 without a byte-order mark, whatever encoding the text declares.
type Content struct {
	// In is at the start of the content.
	In *bufio.Reader
	// Head is the first bytes of In, and valid until In is read. Of a text it is
	// HeadSize bytes, or else the whole.
	Head []byte
	// Folder is where its other parts are, beside Name, or nil.
	Folder fs.FS
	Name   string
	// File is set if the content is a regular file as it stands.
	File *os.File
	// Scratch keeps temporary copies until after the reader is closed.
	Scratch *scratch.Set
}

// Options choose among what a file holds. The zero value suits most files.
type Options struct {
	// CRS is the meaning of the coordinates, if the user gave one.
	CRS geo.CRS
	// These are given as a [Column.Name] is.
	XColumn, YColumn, IDColumn string
	// PairOrder is that of one column which holds both numbers, if the user gave it.
	PairOrder PairOrder
	// Encoding names the code page of text that is not Unicode, if the user gave one.
	Encoding string
	// Layer names one of several sets of records.
	Layer string
	// Times asks for [Feature.Time], and Parts for the lines and rings of its geometry.
	Times, Parts bool
	// Routes takes a route of GPX for one line, and likewise a track without times.
	Routes bool
	// Independent refuses a file in which the first records would decide how the others are read.
	Independent bool
}

// A PairOrder says which of two numbers in one column comes first.
type PairOrder string

// The two orders.
const (
	LatLon PairOrder = "latlon"
	LonLat PairOrder = "lonlat"
)

// FindID returns the index of the name that labels records, or -1 if there is
// none and the options name none.
func (o Options) FindID(names []string) (int, error) {
	if o.IDColumn == "" {
		return LikeliestID(names), nil
	}
	return Column{Name: o.IDColumn, Flag: "--id-column"}.Find(names)
}

// Find returns the index of c among the names of a file's attributes.
func (c Column) Find(names []string) (int, error) {
	if i := FindName(names, c.Name); i >= 0 {
		return i, nil
	}
	return -1, c.notAmong(names)
}

func (c Column) notAmong(names []string) error {
	missing := problem.BadInput("no feature has an attribute %s", fault.Quote(c.Name))
	if len(names) == 0 {
		return missing.Hint("leave out %s, since the features have no attributes", c.Flag)
	}
	return missing.Hint("give %s one of %s", c.Flag, fault.QuoteAll(names))
}

// FindAll is [Column.Find] for several.
func FindAll(columns []Column, names []string) (indexes []int, err error) {
	indexes = make([]int, len(columns))
	for i, c := range columns {
		if indexes[i], err = c.Find(names); err != nil {
			return nil, err
		}
	}
	return indexes, nil
}
