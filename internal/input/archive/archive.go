// Package archive opens gzip and zip, within limits on their depth and growth.
package archive

import (
	"bufio"
	"bytes"
	"io"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

// An Unpacker takes one file out of the archives around it.
type Unpacker struct {
	// Layer names a member. What is left of it afterwards is for the file inside.
	Layer string
	// Facts has one for each archive opened, the outermost first.
	Facts []source.Fact
	// Warnings name the members that may hold places and are not read.
	Warnings []string

	meter meter
}

// Unpack returns the content of the file inside c, without its Head, or reports
// that c is not an archive.
func (u *Unpacker) Unpack(c source.Content) (inner source.Content, packed bool, err error) {
	switch starts := func(mark string) bool { return bytes.HasPrefix(c.Head, []byte(mark)) }; {
	case starts("\x1f\x8b"):
		inner, err = u.openGzip(c)
	case starts("PK\x03\x04"), starts("PK\x05\x06"):
		inner, err = u.openZip(c)
	default:
		return c, false, nil
	}
	return inner, true, err
}

// Finish verifies the checksum of every member that was read.
func (u *Unpacker) Finish() error { return u.meter.finish() }

func buffered(r io.Reader) *bufio.Reader { return bufio.NewReaderSize(r, 64<<10) }
