package parquet

import (
	"errors"
	"io"

	pq "github.com/parquet-go/parquet-go"

	"github.com/smcgeo/smcgeo/internal/fault"
)

// A cursor reads one column a row at a time, and holds one page of it.
type cursor struct {
	file   *file
	column *pq.Column
	group  int // the next to open

	values pq.ColumnChunkValueReader // of the open row group, or nil
	batch  []pq.Value                // not yet taken
	buffer [64]pq.Value
	rows   int64 // that are still to begin in this row group

	row []pq.Value // the latest, valid until the next
}

var errRows = damaged(errors.New("a column does not have one value for each row"))

// next reads a row, which the file's footer says is there.
func (c *cursor) next() error {
	if err := c.fill(); errors.Is(err, io.EOF) {
		return errRows
	} else if err != nil {
		return err
	}
	c.rows--
	if c.rows < 0 || c.batch[0].RepetitionLevel() != 0 {
		return errRows
	}
	if c.column.MaxRepetitionLevel() == 0 {
		c.row, c.batch = c.batch[:1], c.batch[1:]
		return nil
	}
	c.row = c.row[:0]
	for size := 0; ; {
		v := c.batch[0].Clone() // a list may outlast its page
		c.row, c.batch, size = append(c.row, v), c.batch[1:], size+16
		if v.Kind() == pq.ByteArray || v.Kind() == pq.FixedLenByteArray {
			size += len(v.ByteArray())
		}
		if size > fault.MaxRecord {
			return fault.ErrTooLarge
		}
		if err := c.fill(); err != nil && !errors.Is(err, io.EOF) {
			return err
		} else if err != nil || c.batch[0].RepetitionLevel() == 0 {
			return nil
		}
	}
}

// end checks that the column has no more rows.
func (c *cursor) end() error {
	switch err := c.fill(); {
	case err == nil:
		return errRows
	case !errors.Is(err, io.EOF):
		return err
	}
	return nil
}

// fill leaves some value in the batch, or returns io.EOF.
func (c *cursor) fill() (err error) {
	for len(c.batch) == 0 && err == nil {
		if c.values == nil {
			err = c.openGroup()
		} else {
			err = guard(c.advance)
		}
	}
	return err
}

func (c *cursor) openGroup() error {
	groups := c.file.Metadata().RowGroups
	if c.rows != 0 {
		return errRows
	}
	for c.group < len(groups) && groups[c.group].NumRows == 0 {
		c.group++
	}
	if c.group == len(groups) {
		return io.EOF
	}
	group, column := c.group, c.column.Index()
	c.group, c.rows = group+1, groups[group].NumRows
	if key := [2]int{group, column}; !c.file.checked[key] {
		// The library unpacks every chunk of a column as it does the first.
		chunk := groups[group].Columns[column].MetaData
		chunk.Codec = groups[0].Columns[column].MetaData.Codec
		if err := checkChunk(c.file.content, &chunk, &c.file.allowance); err != nil {
			return fault.Prefix(err, "in column %s,", fault.Quote(nameOf(c.column)))
		}
		c.file.checked[key] = true
	}
	return guard(func() error {
		c.values = pq.NewColumnChunkValueReader(c.file.RowGroups()[group].ColumnChunks()[column])
		return nil
	})
}

// advance reads more values, or ends the row group.
func (c *cursor) advance() error {
	n, err := c.values.ReadValues(c.buffer[:])
	c.batch = c.buffer[:n]
	if err == io.EOF { //nolint:errorlint // a failed read that wraps io.EOF is not the end
		err, c.values = c.values.Close(), nil
	}
	return err
}
