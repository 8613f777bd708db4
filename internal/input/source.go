package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"

	"github.com/smcgeo/smcgeo/internal/geofile"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A source decodes one format. What all formats share is left to [File]:
// counting rows, checking degrees, and naming the file in errors.
type source interface {
	// next sets f from the next record, or returns io.EOF unwrapped.
	next(f *feature) error
	// position says where the latest record is, such as "line 12".
	position() string
	// system returns what the file declares or implies of its coordinates.
	system() geofile.System
	facts() []Fact
	// remark returns a warning about how the file is read, or "".
	remark() string
}

// A feature is one record. It is valid until the next is read.
type feature struct {
	id       []byte
	kind     geofile.Kind
	vertices []geo.Place // finite; none if the record has no place
}

// headSize is how much of a file its format and its columns are judged by.
const headSize = 256 << 10

// A stream is the content of a file, or of a member of an archive.
type stream struct {
	io.Reader
	// These are set if there is a folder to find its other parts in.
	folder fs.FS
	name   string
	// path is set if it is a regular file, and then Reader is that *os.File.
	path string
}

// An opening is the work of finding a file's source, and what that leaves open.
type opening struct {
	Options
	meter    meter
	decoding decoding
	wrappers []Fact
	cleanups []func() error
}

// close releases everything, the innermost first.
func (o *opening) close() (err error) {
	for ; len(o.cleanups) > 0; o.cleanups = o.cleanups[:len(o.cleanups)-1] {
		err = errors.Join(err, o.cleanups[len(o.cleanups)-1]())
	}
	return err
}

func (o *opening) onClose(cleanup func() error) { o.cleanups = append(o.cleanups, cleanup) }

// peek returns the first bytes of in, up to size.
func peek(in *bufio.Reader, size int) ([]byte, error) {
	head, err := in.Peek(size)
	if err != nil && err != io.EOF {
		return nil, unreadable(err)
	}
	return head, nil
}

// open picks the format of s by its first bytes, whatever its name.
func (o *opening) open(s stream) (source, error) {
	in := bufio.NewReaderSize(s, 64<<10)
	head, err := peek(in, 1024)
	if err != nil {
		return nil, err
	}
	switch format := geofile.Sniff(head); {
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		return o.openGzip(in, s)
	case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("PK\x05\x06")):
		return o.openZip(in, s)
	case format == geofile.GeoPackage:
		return o.openGeoPackage(in, s)
	case o.Layer != "":
		return nil, errors.New("the file has no layers to choose from\nhint: leave out --layer")
	case format == geofile.Shapefile:
		return o.openShapefile(in, s)
	}
	return o.openText(o.decoding.reader(in, head))
}

var (
	jsonStart = regexp.MustCompile(`^[\s\x1e]*(\{\s*["}]|\[\s*([\[{\]]|null))`)
	xmlStart  = regexp.MustCompile(`^\s*<[?!\pL]`)
)

func (o *opening) openText(text io.Reader) (source, error) {
	in := bufio.NewReaderSize(text, headSize)
	for mark, _ := in.Peek(len(byteOrderMark)); string(mark) == byteOrderMark; mark, _ = in.Peek(len(byteOrderMark)) {
		_, _ = in.Discard(len(mark)) // buffered, so it cannot fail
	}
	head, err := peek(in, headSize)
	if err != nil {
		return nil, err
	}
	switch format := geofile.Sniff(head); {
	case format != "" && format != geofile.Shapefile && format != geofile.GeoPackage:
		return o.features(func(g geofile.Options) (*geofile.Reader, error) { return geofile.Read(format, in, g) })
	case jsonStart.Match(head):
		return openRecords(in, o.Options)
	case xmlStart.Match(head):
		return nil, errForeign("XML or HTML, but not GPX or KML")
	}
	binary := bytes.IndexByte(head, 0) >= 0
	table, err := openTable(in, head, o.Options)
	if err != nil && binary {
		return nil, errForeign("binary data")
	}
	return table, err
}

func errForeign(what string) error {
	return fmt.Errorf("the file looks like %s\nhint: save the points as CSV, GeoJSON, GPX, KML, a Shapefile or a GeoPackage", what)
}
