package shapefile

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/transform"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/charset"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// dbf reads the attributes of a Shapefile from its dBASE table.
type dbf struct {
	in       *bufio.Reader
	left     uint32 // rows
	row      []byte
	decoder  transform.Transformer
	names    []string
	columns  []dbfColumn
	id       int // a column, or -1
	selected []int
}

type dbfColumn struct {
	start, end int
	typ        byte
}

// openDBF returns nil if there is no table.
func openDBF(files *siblings, o source.Options) (*dbf, error) {
	in, err := files.reader(".dbf")
	if err != nil {
		return nil, err
	}
	if in == nil && o.IDColumn != "" {
		return nil, noTable(source.Column{Name: o.IDColumn, Flag: "--id-column"})
	} else if in == nil {
		return nil, nil
	}
	cpg, err := files.text(".cpg")
	if err != nil {
		return nil, err
	}
	t := &dbf{in: in}
	if t.names, t.columns, err = t.readHeader(o.Encoding, cpg); err != nil {
		return nil, within(".dbf", err)
	}
	t.id, err = o.FindID(t.names)
	return t, err
}

func noTable(c source.Column) error {
	return problem.BadInput("there is no .dbf file to hold the attribute %s", fault.Quote(c.Name)).
		Hint("keep it beside the .shp file, or leave out %s", c.Flag)
}

func (t *dbf) readHeader(named, cpg string) (names []string, columns []dbfColumn, err error) {
	const entry = 32 // the size of the fixed header, and of each column's
	var header [entry]byte
	if _, err := io.ReadFull(t.in, header[:]); err != nil {
		return nil, nil, fault.FailedRead(err)
	}
	headerSize, rowSize := int(binary.LittleEndian.Uint16(header[8:])), int(binary.LittleEndian.Uint16(header[10:]))
	if headerSize < entry || rowSize == 0 {
		return nil, nil, fault.Damaged("the header is not that of a dBASE table")
	}
	t.left, t.row = binary.LittleEndian.Uint32(header[4:]), make([]byte, rowSize)
	t.decoder = charset.NewDecoder(cmp.Or(named, codePage(cpg, header[29])))

	list := make([]byte, headerSize-entry)
	if _, err := io.ReadFull(t.in, list); err != nil {
		return nil, nil, fault.FailedRead(err)
	}
	for start := 1; len(list) >= entry && list[0] != '\r'; list = list[entry:] {
		column := dbfColumn{start, start + int(list[16]), list[11]}
		start = column.end
		if start > rowSize {
			return nil, nil, fault.Damaged("the columns are wider than a row")
		}
		raw, _, _ := bytes.Cut(list[:11], []byte{0})
		names, columns = append(names, strings.TrimSpace(string(t.decode(raw)))), append(columns, column)
	}
	return names, columns, nil
}

// next sets the id and the values of f from the next row.
func (t *dbf) next(f *source.Feature) (deleted bool, err error) {
	if t.left == 0 {
		return false, fault.Damaged("the .dbf file has fewer rows than there are shapes")
	}
	t.left--
	if _, err := io.ReadFull(t.in, t.row); err != nil {
		return false, within(".dbf", fault.FailedRead(err))
	}
	if t.row[0] == '*' {
		return true, nil
	}
	if t.id >= 0 {
		f.ID, _ = t.cell(t.columns[t.id])
	}
	for _, i := range t.selected {
		value, typ := t.cell(t.columns[i])
		f.Values, f.Types = append(f.Values, value), append(f.Types, typ)
	}
	return false, nil
}

func (t *dbf) cell(c dbfColumn) ([]byte, source.Type) {
	cell := bytes.Trim(t.row[c.start:c.end], " \x00")
	switch {
	case c.typ != 'C' && len(bytes.Trim(cell, "*")) == 0:
		return nil, source.Text // stars stand for a null number
	case c.typ == 'D':
		if day, err := time.Parse("20060102", string(cell)); err == nil {
			return day.AppendFormat(nil, time.DateOnly), source.Date
		} else if len(bytes.Trim(cell, "0")) == 0 {
			return nil, source.Text // and zeros for a null date
		}
	case (c.typ == 'N' || c.typ == 'F') && isFinite(cell):
		return withoutPadding(cell), source.Number
	}
	return t.decode(cell), source.Text
}

func isFinite(cell []byte) bool {
	v, err := strconv.ParseFloat(string(cell), 64)
	return err == nil && !math.IsNaN(v) && !math.IsInf(v, 0)
}

// withoutPadding drops the zeros that fill a field's decimals, so that an id is 1 and not 1.000.
func withoutPadding(number []byte) []byte {
	if !bytes.Contains(number, []byte(".")) || bytes.ContainsAny(number, "eE") {
		return number
	}
	last := max(bytes.IndexAny(number, "0123456789"), bytes.LastIndexAny(number, "123456789."))
	return bytes.TrimSuffix(number[:last+1], []byte("."))
}

func (t *dbf) decode(raw []byte) []byte {
	text, _, _ := transform.Bytes(t.decoder, raw) // no decoder fails
	return text
}

// end returns io.EOF if every row has been read.
func (t *dbf) end() error {
	if t.left > 0 {
		return fault.Damaged("the .dbf file has more rows than there are shapes")
	}
	if _, err := io.Copy(io.Discard, t.in); err != nil {
		return within(".dbf", fault.FailedRead(err))
	}
	return io.EOF
}
