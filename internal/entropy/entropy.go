// Package entropy is the one source of secret dice.
package entropy

import (
	cryptorand "crypto/rand"
	"encoding/binary"
	"math/rand/v2"
)

// Dice returns crypto/rand with the unbiased draws and shuffles of math/rand/v2. It serves
// one goroutine.
func Dice() *rand.Rand { return rand.New(&source{}) }

type source struct {
	buffer [4096]byte
	unused []byte
}

func (s *source) Uint64() uint64 {
	if len(s.unused) == 0 {
		s.unused = s.buffer[:]
		_, _ = cryptorand.Read(s.unused) // which never fails
	}
	v := binary.LittleEndian.Uint64(s.unused)
	s.unused = s.unused[8:]
	return v
}
