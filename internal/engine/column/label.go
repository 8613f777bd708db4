package column

import "unsafe"

// A Label stands for one masked bit in a garbled circuit. Its lowest bit is its
// colour: the colours of the two parties' labels are XOR shares of the bit.
type Label struct{ Lo, Hi uint64 }

// LabelSize is the size of a Label in bytes.
const LabelSize = 16

// Slack is the spare capacity behind every slice from NewLabels. The kernels
// work on whole groups of lanes, and so may touch that many labels past the end.
const Slack = 16

// NewLabels returns n zero labels with Slack.
func NewLabels(n int) []Label { return make([]Label, n, n+Slack) }

// Xor returns l xor m.
func (l Label) Xor(m Label) Label { return Label{l.Lo ^ m.Lo, l.Hi ^ m.Hi} }

// If returns l if bit is 1 and zero if it is 0. It does not branch.
func (l Label) If(bit uint64) Label { return Label{l.Lo & -bit, l.Hi & -bit} }

// Colour returns the lowest bit of l.
func (l Label) Colour() uint64 { return l.Lo & 1 }

// Bytes returns the memory of s, which is its wire form on a little-endian
// processor.
func Bytes[T Label | uint64](s []T) []byte {
	var one T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(one)))
}

// BitsOf returns the memory of some labels as their bits, end to end.
func BitsOf(labels []Label) Bits {
	return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(labels))), 2*len(labels))
}

// Plane returns bit k of each of 64 labels, for k below 8.
func Plane(labels []Label, k int) (word uint64) {
	all := (*[64]Label)(labels)
	for i := 0; i < 64; i += 8 {
		l := (*[8]Label)(all[i&56:])
		bytes := uint64(byte(l[0].Lo)) | uint64(byte(l[1].Lo))<<8 | uint64(byte(l[2].Lo))<<16 | uint64(byte(l[3].Lo))<<24 |
			uint64(byte(l[4].Lo))<<32 | uint64(byte(l[5].Lo))<<40 | uint64(byte(l[6].Lo))<<48 | l[7].Lo<<56
		// The product gathers the lowest bits of eight bytes in its top byte.
		word |= (bytes >> (k & 7) & 0x0101010101010101) * 0x0102040810204080 >> 56 << (i & 63)
	}
	return word
}
