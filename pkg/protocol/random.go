package protocol

import (
	"crypto/rand"

	"github.com/smcgeo/smcgeo/internal/engine/column"
)

// fill draws from crypto/rand, whose Read never fails.
func fill(buf []byte) { _, _ = rand.Read(buf) }

func randomLabel() column.Label {
	var l [1]column.Label
	fill(column.Bytes(l[:]))
	return l[0]
}

// entropy is crypto/rand as a source for the unbiased shuffle of math/rand/v2.
type entropy struct {
	buf  [512]uint64
	left int
}

func (e *entropy) Uint64() uint64 {
	if e.left == 0 {
		fill(column.Bytes(e.buf[:]))
		e.left = len(e.buf)
	}
	e.left--
	return e.buf[e.left]
}
