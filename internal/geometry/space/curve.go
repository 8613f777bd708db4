package space

import "math/bits"

// A Domain is flat, or a globe with six faces like those of a cube. Hilbert's curve runs over
// each face in turn. A stretch of it is a rounder piece of the surface than one of the Morton
// order, so fewer circles cross it.

// A face is the vectors that lie farthest from the centre of the globe along one axis, and to one
// side. Their other two coordinates place them on it. The plane is the one face of its last axis.
type face struct {
	axis  int
	isLow bool
}

func (d Domain) faces() []face {
	if !d.Globe.Exists() {
		return []face{{axis: 2}}
	}
	return []face{{0, false}, {0, true}, {1, false}, {1, true}, {2, false}, {2, true}}
}

// across returns the two axes that place a vector on f.
func (f face) across() (u, v int) { return (f.axis + 1) % 3, (f.axis + 2) % 3 }

// faceOf returns the place among the faces of that of v.
func (d Domain) faceOf(v Vector) (number int, f face) {
	if !d.Globe.Exists() {
		return 0, face{axis: 2}
	}
	farthest := int64(-1)
	for axis, x := range v {
		offset := int64(x) - int64(d.Globe.Centre)
		if away := max(offset, -offset); away > farthest {
			farthest, number, f = away, 2*axis, face{axis, offset < 0}
		}
	}
	if f.isLow {
		number++
	}
	return number, f
}

// curveLevels is how many times the curve quarters a face. On the finest grids it stops a level
// or two short of single vectors, so that a key fits 64 bits.
func (d Domain) curveLevels() int {
	const keyBits = 64
	return min(d.Bits, (keyBits-bits.Len(uint(len(d.faces()))))/2)
}

// curveEnd is more than any CurveKey.
func (d Domain) curveEnd() uint64 { return uint64(len(d.faces())) << (2 * d.curveLevels()) }

// CurveBits is the width of a CurveKey, and of the key that follows the last.
func (d Domain) CurveBits() int { return bits.Len64(d.curveEnd()) }

// CurveKey returns how far along the curve v lies.
func (d Domain) CurveKey(v Vector) uint64 {
	number, f := d.faceOf(v)
	u, w := f.across()
	key, turn := uint64(number), turning(0)
	for level := range d.curveLevels() {
		bit := d.Bits - 1 - level
		x, y := turn.apply(v[u]>>bit&1, v[w]>>bit&1)
		quarter := x<<1 | (x ^ y)
		key, turn = key<<2|uint64(quarter), turn^turnings[quarter]
	}
	return key
}

// A turning says how the curve lies in a square: mirrored in a diagonal, rotated by a half turn, or both.
type turning uint8

const (
	mirrored turning = 1 << iota
	rotated
)

// turnings has what each quarter of a square adds to its turning, in the order of the curve.
var turnings = [4]turning{mirrored, 0, 0, mirrored | rotated}

// apply turns the quarter at x and y, which are 0 or 1. It is its own inverse.
func (t turning) apply(x, y uint32) (_, _ uint32) {
	if t&mirrored != 0 {
		x, y = y, x
	}
	if t&rotated != 0 {
		x, y = x^1, y^1
	}
	return x, y
}

// A tile is a square of a face, and so a stretch of the curve.
type tile struct {
	face   face
	u, v   uint32 // its least coordinates
	levels int    // how many more times the curve quarters it
	start  uint64 // its first key
	turn   turning
}

// tileOf returns the whole of a face.
func (d Domain) tileOf(number int) tile {
	return tile{face: d.faces()[number], levels: d.curveLevels(), start: uint64(number) << (2 * d.curveLevels())}
}

func (d Domain) sideOf(t tile) uint64 { return 1 << (t.levels + d.Bits - d.curveLevels()) }

// quarter returns one of the four of t, in the order of the curve.
func (d Domain) quarter(t tile, i uint32) tile {
	t.levels--
	x, y := t.turn.apply(i>>1, i>>1^i&1)
	side := uint32(d.sideOf(t))
	t.u, t.v = t.u+x*side, t.v+y*side
	t.start, t.turn = t.start+uint64(i)<<(2*t.levels), t.turn^turnings[i]
	return t
}
