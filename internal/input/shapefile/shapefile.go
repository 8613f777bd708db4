package shapefile

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"path"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

const shapeHeaderSize = 100

// shapefile reads the shapes in step with the rows of their index and table.
type shapefile struct {
	files          *siblings
	file           *os.File // nil for a stream
	shapes         *bufio.Reader
	offset, size   int64         // within the .shp
	index          *bufio.Reader // nil without a .shx
	indexed        int64         // entries left in the .shx
	table          *dbf          // nil without a .dbf
	declared       srs.System
	count, deleted int
	empty          bool // the end came before any shape
	unindexed      bool // a shape follows the last that the .shx lists
	record         bytes.Buffer
}

func (d *shapefile) open(o source.Options) (err error) {
	files := d.files
	if strings.EqualFold(path.Ext(files.name), ".shx") {
		return problem.BadInput("the file is only the index of a Shapefile").Hint("give the .shp file")
	}
	if d.size, err = readShapeHeader(d.shapes); err != nil {
		return err
	}
	if d.index, err = files.reader(".shx"); err != nil {
		return err
	}
	if d.index != nil {
		size, err := readShapeHeader(d.index)
		if err != nil {
			return within(".shx", err)
		}
		d.indexed = (size - shapeHeaderSize + 7) / 8
	}
	wkt, err := files.text(".prj")
	if err != nil {
		return err
	}
	if d.declared, err = srs.OfWKT(wkt); err != nil {
		return within(".prj", err)
	}
	d.table, err = openDBF(files, o)
	return err
}

// readShapeHeader returns the size that a .shp or .shx claims to have.
func readShapeHeader(r io.Reader) (int64, error) {
	var header [shapeHeaderSize]byte
	if _, err := io.ReadFull(r, header[:]); err != nil {
		return 0, fault.FailedRead(err)
	}
	size := wordsToBytes(header[24:])
	if string(header[:4]) != shapefileMagic || size < shapeHeaderSize {
		return 0, fault.Damaged("the header is not that of a Shapefile")
	}
	return size, nil
}

// wordsToBytes reads a length or an offset, which counts 16-bit words.
func wordsToBytes(b []byte) int64 { return 2 * int64(binary.BigEndian.Uint32(b)) }

func (d *shapefile) Position() string { return fmt.Sprintf("feature %d", d.count) }

func (d *shapefile) Next(f *source.Feature) error {
	for {
		d.count++
		if d.index != nil && d.indexed == 0 || d.index == nil && d.offset >= d.size {
			return d.end()
		}
		err := d.readRecord()
		deleted := false
		if err == nil && d.table != nil {
			deleted, err = d.table.next(f)
		}
		if err != nil {
			return err
		}
		if deleted {
			d.deleted++
			continue
		}
		return fault.AsInvalid(addShape(&f.Geometry, d.record.Bytes()))
	}
}

func (d *shapefile) readRecord() error {
	var header [8]byte
	if d.index != nil {
		if _, err := io.ReadFull(d.index, header[:]); err != nil {
			return within(".shx", fault.FailedRead(err))
		}
		d.indexed--
		if err := d.moveTo(wordsToBytes(header[:])); err != nil {
			return err
		}
	}
	if _, err := io.ReadFull(d.shapes, header[:]); err != nil {
		return fault.FailedRead(err)
	}
	size := wordsToBytes(header[4:])
	if size > fault.MaxRecord {
		return fault.ErrTooLarge
	}
	d.record.Reset()
	if _, err := io.CopyN(&d.record, d.shapes, size); err != nil {
		return fault.FailedRead(err)
	}
	d.offset += 8 + size
	return nil
}

// moveTo follows the index, since editing leaves gaps and moves shapes to the end.
func (d *shapefile) moveTo(offset int64) (err error) {
	switch {
	case offset == d.offset:
	case offset < shapeHeaderSize:
		return fault.Damaged("the .shx file points outside the shapes")
	case d.file != nil:
		_, err = d.file.Seek(offset, io.SeekStart)
		d.shapes.Reset(d.file)
	case offset > d.offset:
		_, err = io.CopyN(io.Discard, d.shapes, offset-d.offset)
	default:
		return problem.BadInput("the shapes are out of order, which cannot be followed within an archive").
			Hint("unpack it and give the .shp file")
	}
	d.offset = offset
	if err != nil {
		return fault.FailedRead(err)
	}
	return nil
}

// end checks that no part holds more records than were read. It reads each part
// to its end, which is where an archive verifies its checksum.
func (d *shapefile) end() error {
	next, _ := d.shapes.Peek(4) // a failure comes again below
	d.unindexed = d.index != nil && d.offset < d.size && len(next) == 4 && int(binary.BigEndian.Uint32(next)) == d.count
	d.empty = d.count == 1 && !d.unindexed
	left, err := io.Copy(io.Discard, d.shapes)
	if err == nil && d.index != nil {
		_, err = io.Copy(io.Discard, d.index)
	}
	switch {
	case err != nil:
		return fault.FailedRead(err)
	case d.offset+left < d.size:
		return fault.ErrTruncated
	case d.table != nil:
		return d.table.end()
	case d.unindexed: // and no table bears the index out
		return fault.Partial("there are shapes after the last one that the .shx file lists").
			Hint("to use every shape, give a copy of the .shp and .prj files that has no .shx beside it")
	case d.index == nil && left > 0:
		return fault.Damaged("the file is longer than its header says")
	}
	return io.EOF
}
