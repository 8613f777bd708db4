package archive

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

var errSparse = problem.BadInput("the tar archive holds a sparse file").
	Hint("unpack it with tar -xf and give the file inside")

func isTar(head []byte) bool {
	mark := head[min(len(head), 257):]
	return bytes.HasPrefix(mark, []byte("ustar\x00")) || bytes.HasPrefix(mark, []byte("ustar  \x00"))
}

// openTar copies the members into a zip file, since a tar has no list of them to
// choose from and cannot be read out of order.
func (u *Unpacker) openTar(c source.Content) (source.Content, error) {
	copied, err := c.Scratch.New()
	if err != nil {
		return c, err
	}
	unpacked := u.meter.unpacked
	if err := repack(copied, c.In); err != nil {
		return c, damagedArchive(err)
	}
	u.meter.unpacked = unpacked // a member counts when it is read from the copy
	c.File = copied.File
	return u.openMember(c, "tar")
}

// repack writes the regular files of a tar as a zip, without compression.
func repack(out io.Writer, in *bufio.Reader) error {
	w := zip.NewWriter(out)
	for {
		if err := copyMembers(w, tar.NewReader(in)); err != nil {
			return err
		}
		// Archives that were joined with cat have zeros between them.
		if err := skipZeros(in); errors.Is(err, io.EOF) {
			return w.Close()
		} else if err != nil {
			return err
		}
	}
}

func copyMembers(w *zip.Writer, r *tar.Reader) error {
	for {
		h, err := r.Next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil && !errors.Is(err, tar.ErrInsecurePath): // no name is used as a path
			return err
		case h.Typeflag == tar.TypeGNUSparse, h.PAXRecords["GNU.sparse.size"]+h.PAXRecords["GNU.sparse.realsize"] != "":
			return errSparse // it could grow without limit
		case h.Typeflag != tar.TypeReg:
			continue
		}
		member, err := w.CreateHeader(&zip.FileHeader{Name: h.Name, Method: zip.Store})
		if err == nil {
			_, err = io.Copy(member, r)
		}
		if err != nil {
			return err
		}
	}
}
