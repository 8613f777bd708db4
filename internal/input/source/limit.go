package source

import (
	"errors"
	"io"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Limiter stops a decoder that would buffer more than one record may hold.
type Limiter struct {
	R     io.Reader
	Start int64 // the offset of the current record, set by the decoder's owner

	read int64
	err  error
}

// Read fills p if it can, so that a decoder which rescans its buffer after each
// read does so only as often as the buffer doubles.
func (l *Limiter) Read(p []byte) (n int, err error) {
	room := l.Start + fault.MaxRecord - l.read
	if room <= 0 && l.err == nil {
		l.err = fault.ErrTooLarge
	}
	for want := int(min(int64(len(p)), room)); n < want && l.err == nil; {
		var got int
		got, l.err = l.R.Read(p[n:want])
		n += got
	}
	l.read += int64(n)
	if n > 0 {
		return n, nil
	}
	return 0, l.err
}

// Caused reports whether err, which is not nil, came from a read and not from the decoder.
func (l *Limiter) Caused(err error) bool { return errors.Is(err, l.err) }

// ErrLongRecord refuses a line or an object of text that is past the limit.
var ErrLongRecord = problem.OverLimit("the record is longer than 64 MiB, the limit on one record").
	Hint("look for a quote that is never closed, or missing line ends")
