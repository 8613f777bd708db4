// Package source is the contract between package input and the formats below it.
// A format is one package that exports a [Format], whose Open returns a [Reader].
package source

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/record"
)

// A Reader yields the records of one file, in one format. What all formats share
// is left to its caller: counting rows, checking degrees, and naming the file and
// the position in errors.
//
// A damaged or truncated file is an error, never a shorter answer.
type Reader interface {
	// Select asks for the text of some columns with every record. It is called at
	// most once, before Next. A column that the file lacks is an error: here if the
	// file lists its columns, and otherwise in place of io.EOF.
	Select(columns []Column) error
	// Next fills f, which has been reset, or returns io.EOF unwrapped after the
	// last record, or in its place an error from [fault.Partial].
	// An error from [fault.Invalid] stands for one whole record, which has
	// been passed over, and f then has its selected Values. After any other error, Next
	// is not called again.
	Next(f *Feature) error
	// Position says where the latest record or error is, such as "line 12".
	Position() string
	// About tells what is known of the file so far.
	About() About
	// Close releases what the reader opened, which is not its [Content].
	Close() error
}

// A Feature is one record as a file has it. All of it is valid only until the next is read.
type Feature struct {
	// A format fills the record's ID and Values.
	record.Record
	// Time is the text of the time that the format itself gives the record, if
	// [Options.Times] asks for it. A span is "begin/end", and may lack either.
	Time []byte
	// Types is empty, or has the type of each of the Values as they were selected. Only a
	// format that knows its values' types fills it.
	Types []Type
	geometry.Geometry
}

// Reset empties f for the next record, and keeps the memory of its lists.
func (f *Feature) Reset() {
	f.ID, f.Time, f.Values, f.Types = nil, nil, f.Values[:0], f.Types[:0]
	f.Groups, f.Amounts = f.Groups[:0], f.Amounts[:0]
	f.Geometry.Reset()
}

// Clone returns a copy of f that stays valid.
func (f *Feature) Clone() Feature {
	c := *f
	c.Record, c.Time, c.Geometry = f.Record.Clone(), slices.Clone(f.Time), f.Geometry.Clone()
	c.Types = slices.Clone(f.Types)
	return c
}

// A Column is a column, property or attribute that the caller wants.
type Column struct {
	// Name may be in any letter case. In a table it may be a number from 1.
	Name string
	// Flag is the one that gave the name, such as "--where", for errors.
	Flag string
	// IsNumber asks for each value as a plain decimal, or empty if it is missing.
	IsNumber bool
}

// About is what a reader knows of its file. Where each record names its own
// attributes, Columns and IDColumn come from the first record that has any.
type About struct {
	// Facts start with the "format". Text from the file is quoted in them.
	Facts []Fact
	// System is known on opening: a file that declares another later is an error.
	System srs.System
	// SystemInRecords means that records give the system, and not the file's header.
	SystemInRecords bool
	// UnreadSystem means that a column gives a projection, which is passed over because
	// [Options.CRS] is planar.
	UnreadSystem bool
	// Notation is how the file writes numbers that are not angles, as far as that is known.
	Notation number.Notation
	// Columns are the names that can be selected, as the file has them.
	Columns []string
	// NamesInRecords means that the first records give the Columns, and not the file's header.
	NamesInRecords bool
	// Examples has a value from the first records for each of the Columns, and Units what a row
	// of units says of each. Both may have blanks, and are empty if the format does not give them.
	Examples, Units []string
	// Titles are the lines above a table's header.
	Titles []string
	// IDColumn is the name of the one that gives ids, or else its number, or empty.
	IDColumn string
	// Timed means that the format has a place of its own for a record's time.
	Timed bool
	// Ordered means that [Options.PairOrder] applies to the places.
	Ordered bool
	// Empty means, once the records have ended, that the file is plainly a table or collection without records. Any
	// other file that gives no place is an error.
	Empty bool
	// Warnings have hints. They may quote the name of a column or part, but no value.
	Warnings []fault.Warning
}

// A Fact is one thing to tell the user about how a file is read.
type Fact struct{ Name, Value string }

// WithFacts returns a with the facts of a file of geometries: its format, any
// others, and as they apply the source of its ids and its system.
func (a About) WithFacts(format string, others ...Fact) About {
	a.Facts = append([]Fact{{"format", format}}, others...)
	if a.IDColumn != "" {
		a.Facts = append(a.Facts, Fact{"id", fault.Quote(a.IDColumn)})
	}
	if a.System.Name != "" {
		a.Facts = append(a.Facts, Fact{"system", a.System.Name})
	}
	return a
}
