package sourcetest

import (
	"encoding/binary"
	"math"
)

// pack writes ints as 32 bits and floats as 64, and bytes as they are.
func pack(order binary.AppendByteOrder, values ...any) (b []byte) {
	for _, v := range values {
		switch v := v.(type) {
		case int:
			b = order.AppendUint32(b, uint32(v))
		case float64:
			b = order.AppendUint64(b, math.Float64bits(v))
		case []byte:
			b = append(b, v...)
		}
	}
	return b
}

// Little packs values with the least byte first.
func Little(values ...any) []byte { return pack(binary.LittleEndian, values...) }

// Big packs values with the greatest byte first.
func Big(values ...any) []byte { return pack(binary.BigEndian, values...) }
