package geopackage

import (
	"math"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A cell is the latest value of a column.
type cell struct {
	single bool // the column is declared to hold float32s, which SQLite widens
	text   []byte
	typ    source.Type
}

// Scan implements [sql.Scanner].
func (c *cell) Scan(value any) error {
	c.text, c.typ = c.text[:0], source.Text
	switch v := value.(type) {
	case []byte:
		c.text = append(c.text, v...)
	case string:
		c.text = append(c.text, v...)
	case int64:
		c.text, c.typ = strconv.AppendInt(c.text, v, 10), source.Number
	case float64:
		bits := 64
		if c.single && float64(float32(v)) == v {
			bits = 32
		}
		c.text = strconv.AppendFloat(c.text, v, 'f', -1, bits)
		if !math.IsInf(v, 0) { // SQLite has no NaN
			c.typ = source.Number
		}
	}
	return nil
}
