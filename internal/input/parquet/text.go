package parquet

import (
	"encoding/hex"
	"fmt"
	"math/big"
	"strconv"
	"time"
	"unicode/utf8"

	pq "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/smcgeo/smcgeo/internal/input/fault"
)

// A speller appends the text of a value that is not null.
type speller func(text []byte, v pq.Value) []byte

// A field is a column as text.
type field struct {
	cursor
	spell speller
	text  []byte
}

// read returns the text of the next row, with commas between the items of a list.
func (f *field) read() ([]byte, error) {
	if err := f.next(); err != nil {
		return nil, err
	}
	f.text = f.text[:0]
	for i, v := range f.row {
		if i > 0 {
			f.text = append(f.text, ',')
		}
		if !v.IsNull() {
			f.text = f.spell(f.text, v)
		}
		if len(f.text) > fault.MaxRecord {
			return nil, fault.ErrTooLarge
		}
	}
	return f.text, nil
}

func logicalType(c *pq.Column) format.LogicalTypeValue {
	if t := c.Type().LogicalType(); t != nil {
		return t.Value
	}
	return nil
}

// spellerOf writes times as ISO 8601, and numbers in full.
func spellerOf(c *pq.Column) speller {
	switch t := logicalType(c).(type) {
	case *format.DateType:
		return func(text []byte, v pq.Value) []byte {
			return time.Unix(integer(v)*secondsADay, 0).UTC().AppendFormat(text, time.DateOnly)
		}
	case *format.TimeType:
		return timeSpeller(t.Unit, "15:04:05.999999999")
	case *format.TimestampType:
		if t.IsAdjustedToUTC {
			return timeSpeller(t.Unit, time.RFC3339Nano)
		}
		return timeSpeller(t.Unit, localTime)
	case *format.DecimalType:
		return decimalSpeller(int(t.Scale))
	case *format.IntType:
		if !t.IsSigned {
			return func(text []byte, v pq.Value) []byte {
				if v.Kind() == pq.Int32 {
					return strconv.AppendUint(text, uint64(v.Uint32()), 10)
				}
				return strconv.AppendUint(text, v.Uint64(), 10)
			}
		}
	case *format.UUIDType:
		return func(text []byte, v pq.Value) []byte {
			if b := v.Bytes(); len(b) == 16 {
				return fmt.Appendf(text, "%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
			}
			return spellPlain(text, v)
		}
	case *format.Float16Type: // marked, so that its digits do not pass for a number
		return func(text []byte, v pq.Value) []byte { return fmt.Appendf(text, "float16:%x", v.Bytes()) }
	}
	return spellPlain
}

const (
	secondsADay = 24 * 60 * 60
	localTime   = "2006-01-02T15:04:05.999999999"
)

func integer(v pq.Value) int64 {
	if v.Kind() == pq.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
}

func timeSpeller(unit format.TimeUnit, layout string) speller {
	perSecond := int64(1e9)
	switch unit.Value.(type) {
	case *format.MilliSeconds:
		perSecond = 1e3
	case *format.MicroSeconds:
		perSecond = 1e6
	}
	return func(text []byte, v pq.Value) []byte {
		n := integer(v)
		return time.Unix(n/perSecond, n%perSecond*(1e9/perSecond)).UTC().AppendFormat(text, layout)
	}
}

func decimalSpeller(scale int) speller {
	const mostDigits = 100 // Arrow's widest has 76
	if scale < 0 || scale > mostDigits {
		return func(text []byte, _ pq.Value) []byte { return append(text, "decimal"...) }
	}
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	return func(text []byte, v pq.Value) []byte {
		n := new(big.Int)
		if v.Kind() == pq.Int32 || v.Kind() == pq.Int64 {
			n.SetInt64(integer(v))
		} else if b := v.Bytes(); len(b) > mostDigits {
			return append(text, "decimal"...)
		} else if n.SetBytes(b); len(b) > 0 && b[0] >= 0x80 { // two's complement
			n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
		}
		return append(text, new(big.Rat).SetFrac(n, unit).FloatString(scale)...)
	}
}

// spellPlain writes bytes that are not text in hexadecimal, which is how a table holds WKB.
func spellPlain(text []byte, v pq.Value) []byte {
	switch v.Kind() {
	case pq.Boolean:
		return strconv.AppendBool(text, v.Boolean())
	case pq.Int32, pq.Int64:
		return strconv.AppendInt(text, integer(v), 10)
	case pq.Int96: // Spark's time: nanoseconds, then a Julian day
		const unixEpoch = 2440588
		n := v.Int96()
		return time.Unix((int64(n[2])-unixEpoch)*secondsADay, int64(n[1])<<32|int64(n[0])).UTC().AppendFormat(text, localTime)
	case pq.Float:
		return strconv.AppendFloat(text, float64(v.Float()), 'f', -1, 32)
	case pq.Double:
		return strconv.AppendFloat(text, v.Double(), 'f', -1, 64)
	default:
		if b := v.ByteArray(); !utf8.Valid(b) || len(b) > 0 && b[0] <= 1 {
			return hex.AppendEncode(text, b)
		}
		return append(text, v.ByteArray()...)
	}
}
