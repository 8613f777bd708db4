package source

import (
	"errors"
	"io"
	"testing"

	"github.com/smcgeo/smcgeo/internal/fault"
)

type zeros struct{}

func (zeros) Read(p []byte) (int, error) { return len(p), nil }

func TestRecordLimiter(t *testing.T) {
	l := &Limiter{R: zeros{}, Start: 10}
	if n, err := io.Copy(io.Discard, l); n != 10+fault.MaxRecord || !errors.Is(err, fault.ErrTooLarge) {
		t.Errorf("read %d bytes, then %v", n, err)
	}
}
