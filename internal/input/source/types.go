package source

import (
	"fmt"
	"time"
)

// A Type is what a file knows one of its values to be. A value of any type but Text is written
// in the one form given here, so nothing about it is guessed, and no flag's format applies.
type Type uint8

// The types.
const (
	// Text is as a person wrote it.
	Text Type = iota
	// Number is a finite decimal with a point and no thousands, and perhaps an exponent.
	Number
	// Instant is a date and time in RFC 3339, with its offset or Z.
	Instant
	// LocalTime is a date and time in no zone, as 2006-01-02T15:04:05, perhaps with a fraction.
	LocalTime
	// Date is a day in no zone, as 2006-01-02.
	Date
	// Clock is a time since midnight, as 15:04:05, perhaps with a fraction. Its hours may pass 23.
	Clock
	// Other is a value that is no coordinate, amount or time, such as a list or a duration. Its
	// text is only for showing.
	Other
)

// TypeOf returns that of one of the selected values.
func (f *Feature) TypeOf(value int) Type {
	if value < len(f.Types) {
		return f.Types[value]
	}
	return Text
}

// LocalLayout is that of a [LocalTime].
const LocalLayout = "2006-01-02T15:04:05.999999999"

// AppendClock writes a length of time as a [Clock] is written. If it is negative, it gets a minus.
func AppendClock(text []byte, seconds, nanoseconds int64) []byte {
	if seconds < 0 || nanoseconds < 0 {
		text, seconds, nanoseconds = append(text, '-'), -seconds, -nanoseconds
	}
	text = fmt.Appendf(text, "%02d:", seconds/3600)
	return time.Unix(seconds%3600, nanoseconds).UTC().AppendFormat(text, "04:05.999999999")
}
