package input

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/charset"
	"github.com/smcgeo/smcgeo/internal/input/foreign"
	"github.com/smcgeo/smcgeo/internal/input/geopackage"
	"github.com/smcgeo/smcgeo/internal/input/gpx"
	"github.com/smcgeo/smcgeo/internal/input/jsonfile"
	"github.com/smcgeo/smcgeo/internal/input/kml"
	"github.com/smcgeo/smcgeo/internal/input/shapefile"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/table"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A file's format is the first here that knows its first bytes, whatever its name.
var (
	// binaryFormats see the raw bytes, before any archive is opened.
	binaryFormats = []source.Format{
		geopackage.Format,
		shapefile.Format,
	}
	// textFormats see what is neither those nor an archive, as UTF-8.
	textFormats = []source.Format{
		gpx.Format,
		kml.Format,
		foreign.Format,
		jsonfile.Format,
		table.Format,
	}
)

func sniff(formats []source.Format, head []byte) (format source.Format, ok bool) {
	for _, format := range formats {
		if format.Sniff(head) {
			return format, true
		}
	}
	return source.Format{}, false
}

// openReader takes the content of r out of any archives, and opens it in its format.
func (f *File) openReader(r io.Reader, c source.Content) (_ source.Reader, err error) {
	c.In, c.Scratch = bufio.NewReaderSize(r, 64<<10), &f.copies
	outer := measure(&c)
	for packed := true; packed; {
		if c.Head, err = peek(c.In, 1024); err != nil {
			return nil, err
		}
		if format, ok := sniff(binaryFormats, c.Head); ok {
			return f.openAs(format, c)
		}
		if format, ok, err := sniffContainer(&c, outer); err != nil {
			return nil, err
		} else if ok {
			return f.openAs(format, c)
		}
		if c, packed, err = f.archives.Unpack(c); err != nil {
			return nil, err
		}
	}
	text := charset.NewReader(c.In, cmp.Or(f.options.Encoding, charset.OfXML(c.Head)))
	c.In, c.File = bufio.NewReaderSize(transform.NewReader(text, charset.LineEnds{}), source.HeadSize), nil
	const mark = "\ufeff" // a program that kept the first as text has added a second
	for start, _ := c.In.Peek(len(mark)); string(start) == mark; start, _ = c.In.Peek(len(mark)) {
		_, _ = c.In.Discard(len(mark)) // buffered, so it cannot fail
	}
	if c.Head, err = peek(c.In, source.HeadSize); err != nil {
		return nil, err
	}
	wholeLines := c.Head[:bytes.LastIndexByte(c.Head, '\n')+1]
	if len(c.Head) < source.HeadSize {
		wholeLines = c.Head
	}
	f.notUTF8 = !utf8.Valid(wholeLines)
	format, _ := sniff(textFormats, c.Head) // a table takes any text
	return f.openAs(format, c)
}

func (f *File) openAs(format source.Format, c source.Content) (source.Reader, error) {
	o := f.options
	switch {
	case !format.Layers && f.archives.Layer != "":
		return nil, problem.BadInput("the file has no layers to choose from").Hint("leave out --layer")
	case !format.Tabular && (o.XColumn != "" || o.YColumn != ""):
		return nil, problem.BadInput("the file's places are geometries, not columns").
			Hint("leave out --x-column and --y-column")
	}
	reader, err := format.Open(c, source.Options{
		CRS: o.CRS, XColumn: o.XColumn, YColumn: o.YColumn, IDColumn: o.IDColumn, PairOrder: o.PairOrder, Encoding: o.Encoding,
		Layer: f.archives.Layer, Times: o.Times || o.Use.Times && o.Time.Column == "", Parts: o.Parts, Routes: o.Use.Routes, Independent: o.Independent,
	})
	if err != nil {
		return reader, err
	}
	return newTotalsReader(reader, format.Tabular, o), nil
}

// peek returns the first bytes of in, up to size.
func peek(in *bufio.Reader, size int) ([]byte, error) {
	head, err := in.Peek(size)
	if err != nil && err != io.EOF {
		return nil, fault.Unreadable(err)
	}
	return head, nil
}
