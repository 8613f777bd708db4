package parquet

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math/big"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/google/uuid"
	pq "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"
	"github.com/shopspring/decimal"
	"github.com/x448/float16"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A speller appends the text of a value that is not null.
type speller func(text []byte, v pq.Value) []byte

// A valueType is what a column's values are, and how they are written.
type valueType struct {
	kind    source.Type
	spell   speller
	unknown string // describes a type that is not read, in place of the others
}

func logicalType(c *pq.Column) format.LogicalTypeValue {
	if t := c.Type().LogicalType(); t != nil {
		return t.Value
	}
	return nil
}

// A declaration is what a file says of a column. The library drops what it does not read.
type declaration struct {
	format.SchemaElement
	annotated bool // it has a logical type, known or not
	inUTC     bool // the writer says so of a timestamp of the old kind
}

func typeOf(c *pq.Column, declared declaration) valueType {
	switch t := logicalType(c).(type) {
	case *format.DateType:
		return valueType{kind: source.Date, spell: spellDate}
	case *format.TimeType:
		return valueType{kind: source.Clock, spell: clockSpeller(t.Unit)}
	case *format.TimestampType:
		return timestampType(t.IsAdjustedToUTC, func(v pq.Value) time.Time { return time.Unix(split(v, t.Unit)) })
	case *format.DecimalType:
		return decimalType(int(t.Scale), int(t.Precision))
	case *format.IntType:
		if !t.IsSigned {
			return valueType{kind: source.Number, spell: spellUnsigned}
		}
	case *format.StringType:
		return valueType{kind: source.Text, spell: spellString}
	case *format.UUIDType:
		return valueType{kind: source.Other, spell: spellUUID}
	case *format.BsonType:
		return valueType{kind: source.Other, spell: spellBytes}
	}
	_, isHalfFloat := declared.LogicalType.Value.(*format.Float16Type)
	switch kind := c.Type().Kind(); {
	case isHalfFloat && kind == pq.FixedLenByteArray && c.Type().Length() == 2:
		return valueType{kind: source.Number, spell: spellHalfFloat}
	case declared.annotated && declared.LogicalType.Value == nil:
		return valueType{unknown: "a logical type that is newer than this program"}
	case kind == pq.Int96:
		return timestampType(declared.inUTC, fromInt96)
	case declared.ConvertedType.Valid && declared.ConvertedType.V == deprecated.Interval:
		return valueType{kind: source.Other, spell: spellHex}
	case kind == pq.ByteArray, kind == pq.FixedLenByteArray:
		return valueType{kind: source.Text, spell: spellBytes}
	case kind == pq.Boolean:
		return valueType{kind: source.Other, spell: func(text []byte, v pq.Value) []byte { return strconv.AppendBool(text, v.Boolean()) }}
	}
	return valueType{kind: source.Number, spell: spellNumber}
}

func integer(v pq.Value) int64 {
	if v.Kind() == pq.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
}

func spellNumber(text []byte, v pq.Value) []byte {
	switch v.Kind() {
	case pq.Float:
		return strconv.AppendFloat(text, float64(v.Float()), 'f', -1, 32)
	case pq.Double:
		return strconv.AppendFloat(text, v.Double(), 'f', -1, 64)
	default:
		return strconv.AppendInt(text, integer(v), 10)
	}
}

func spellUnsigned(text []byte, v pq.Value) []byte {
	if v.Kind() == pq.Int32 {
		return strconv.AppendUint(text, uint64(v.Uint32()), 10)
	}
	return strconv.AppendUint(text, v.Uint64(), 10)
}

// spellHalfFloat writes the shortest decimal that rounds to the same float16.
func spellHalfFloat(text []byte, v pq.Value) []byte {
	half := float16.Frombits(binary.LittleEndian.Uint16(v.ByteArray()))
	exact := float64(half.Float32())
	for digits := 1; half.IsFinite(); digits++ {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(exact, 'g', digits, 64), 64) // it was just written
		if float16.Fromfloat32(float32(rounded)) == half {
			return strconv.AppendFloat(text, rounded, 'f', -1, 64)
		}
	}
	return strconv.AppendFloat(text, exact, 'f', -1, 64)
}

func decimalType(scale, precision int) valueType {
	const mostDigits = 100 // Arrow's widest has 76
	if scale < 0 || max(scale, precision) > mostDigits {
		return valueType{unknown: fmt.Sprintf("the type decimal(%d, %d), past the limit of %d digits", precision, scale, mostDigits)}
	}
	return valueType{kind: source.Number, spell: func(text []byte, v pq.Value) []byte {
		n := new(big.Int)
		switch {
		case v.Kind() == pq.Int32, v.Kind() == pq.Int64:
			n.SetInt64(integer(v))
		case len(v.ByteArray()) > mostDigits:
			return append(text, "too many digits"...)
		default:
			b := v.ByteArray()
			n.SetBytes(b)
			if len(b) > 0 && b[0] >= 0x80 { // two's complement
				n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
			}
		}
		return append(text, decimal.NewFromBigInt(n, -int32(scale)).StringFixed(int32(scale))...)
	}}
}

const secondsADay = 24 * 60 * 60

func spellDate(text []byte, v pq.Value) []byte {
	return time.Unix(integer(v)*secondsADay, 0).UTC().AppendFormat(text, time.DateOnly)
}

// split returns a count of some unit in seconds and nanoseconds.
func split(v pq.Value, unit format.TimeUnit) (seconds, nanoseconds int64) {
	perSecond := int64(1e9)
	switch unit.Value.(type) {
	case *format.MilliSeconds:
		perSecond = 1e3
	case *format.MicroSeconds:
		perSecond = 1e6
	}
	n := integer(v)
	return n / perSecond, n % perSecond * (1e9 / perSecond)
}

func clockSpeller(unit format.TimeUnit) speller {
	return func(text []byte, v pq.Value) []byte {
		seconds, nanoseconds := split(v, unit)
		return source.AppendClock(text, seconds, nanoseconds)
	}
}

// fromInt96 reads nanoseconds, then a Julian day.
func fromInt96(v pq.Value) time.Time {
	const unixEpoch = 2440588
	n := v.Int96()
	return time.Unix((int64(n[2])-unixEpoch)*secondsADay, int64(n[1])<<32|int64(n[0]))
}

func timestampType(inUTC bool, read func(pq.Value) time.Time) valueType {
	kind, layout := source.LocalTime, source.LocalLayout
	if inUTC {
		kind, layout = source.Instant, time.RFC3339Nano
	}
	return valueType{kind: kind, spell: func(text []byte, v pq.Value) []byte { return read(v).UTC().AppendFormat(text, layout) }}
}

func spellHex(text []byte, v pq.Value) []byte { return hex.AppendEncode(text, v.ByteArray()) }

func spellUUID(text []byte, v pq.Value) []byte {
	id, err := uuid.FromBytes(v.ByteArray())
	if err != nil {
		return spellHex(text, v)
	}
	return append(text, id.String()...)
}

// spellBytes writes those that are not text in hexadecimal, which is how a table holds WKB.
func spellBytes(text []byte, v pq.Value) []byte {
	if !utf8.Valid(v.ByteArray()) {
		return spellHex(text, v)
	}
	return spellString(text, v)
}

// spellString keeps bad bytes, for whoever needs the value to refuse.
func spellString(text []byte, v pq.Value) []byte {
	b := v.ByteArray()
	if startsAsWKB := len(b) > 0 && b[0] <= 1; startsAsWKB {
		return spellHex(text, v)
	}
	return append(text, b...)
}
