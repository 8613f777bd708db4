// Package archive opens gzip, zip and tar, within limits on their depth and growth.
package archive

import (
	"bufio"
	"bytes"
	"io"
	"io/fs"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// An Unpacker takes one file out of the archives around it.
type Unpacker struct {
	// Layer names a member. What is left of it afterwards is for the file inside.
	Layer string
	// Facts has one for each archive opened, the outermost first.
	Facts []source.Fact
	// Warnings name the members that may hold places and are not read. They are
	// final after Finish, since a format may read several members.
	Warnings []fault.Warning

	meter  meter
	prefix string      // what Layer has had to say so far, as "MEMBER:"
	zips   []zipFolder // those opened
}

// Unpack returns the content of the file inside c, without its Head, or reports
// that c is not an archive.
func (u *Unpacker) Unpack(c source.Content) (inner source.Content, packed bool, err error) {
	starts := func(mark string) bool { return bytes.HasPrefix(c.Head, []byte(mark)) }
	isGzip, isZip := starts("\x1f\x8b"), starts("PK\x03\x04") || starts("PK\x05\x06")
	switch {
	case !isGzip && !isZip && !isTar(c.Head):
		return c, false, nil
	case len(u.Facts) == maxWrappers:
		err = errWrappers
	case isGzip:
		inner, err = u.openGzip(c)
	case isZip:
		inner, err = u.openMember(c, "zip")
	default:
		inner, err = u.openTar(c)
	}
	return inner, true, err
}

// Finish verifies the checksum of every member that was read.
func (u *Unpacker) Finish() error {
	u.warn()
	return u.meter.finish()
}

// Encloses reports whether folder is an archive, and so leads to no other file.
func Encloses(folder fs.FS) bool {
	if g, ok := folder.(gzipFolder); ok {
		return Encloses(g.FS)
	}
	_, ok := folder.(zipFolder)
	return ok
}

func buffered(r io.Reader) *bufio.Reader { return bufio.NewReaderSize(r, 64<<10) }
