package input

import (
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/when"
)

// TimeOptions say how times are read, if [Use.Times] asks for them.
type TimeOptions = when.Options

// Day is the least [Use.Window] that accepts a bare date.
const Day = when.Day

// IsInvalid reports whether an error of [File.Each] is the fault of one record
// alone, such as a missing time, so that the others could be read without it.
func IsInvalid(err error) bool { return fault.IsInvalid(err) }

// timeOf returns the time of a record, and takes the values that gave it, which
// follow those that the caller selected, off its list.
func (f *File) timeOf(record *Feature) (int64, error) {
	own := len(record.Values) - len(f.times.Columns())
	values := record.Values[own:]
	record.Values = record.Values[:own]
	return f.times.Read(record.Time, values)
}

// Notes returns what was assumed in reading the records so far, such as the zone
// of their times. Each is a sentence, and holds no text from the file.
func (f *File) Notes() []string {
	if f.times == nil {
		return nil
	}
	return f.times.Notes()
}
