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
