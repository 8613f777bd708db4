package source

import (
	"bytes"
	"encoding/gob"
	"io"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/scratch"
)

// aheadMemory is how many bytes [ReadAhead] holds before it takes to a temporary file.
const aheadMemory = 16 << 20

// ReadAhead shows look the next records of r, until it returns false. The Reader that
// it returns gives them again, and then the rest. Columns must be selected before.
func ReadAhead(r Reader, keepParts bool, copies *scratch.Set, look func(*Feature) bool) (Reader, error) {
	ahead, kept := &replay{Reader: r, position: r.Position()}, &spool{copies: copies}
	encoder, next := gob.NewEncoder(kept), new(Feature)
	next.KeepParts = keepParts
	for more := true; more; ahead.count++ {
		next.Reset()
		err := r.Next(next)
		if err != nil && !fault.IsInvalid(err) {
			ahead.end = err
			break
		}
		one := held{Feature: *next, Position: r.Position()}
		if err != nil {
			one.Fault, one.Hint = problem.From(err).Message, problem.From(err).Hint
		} else {
			more = look(next)
		}
		if err := encoder.Encode(&one); err != nil {
			return r, err
		}
	}
	ahead.held = gob.NewDecoder(kept.content())
	return ahead, nil
}

// held is what one call of Next gave.
type held struct {
	Feature               Feature
	Position, Fault, Hint string
}

// A replay is a Reader that first gives what was read ahead.
type replay struct {
	Reader
	held  *gob.Decoder
	count int
	end   error // that followed the held records, if any did
	// position is that of the latest record, or empty once the Reader has caught up.
	position string
}

func (r *replay) Next(f *Feature) error {
	if r.count == 0 {
		if r.position = ""; r.end != nil {
			return r.end
		}
		return r.Reader.Next(f)
	}
	var one held
	if err := r.held.Decode(&one); err != nil {
		return fault.FailedRead(err)
	}
	*f, r.position, r.count = one.Feature, one.Position, r.count-1
	if one.Fault != "" {
		return fault.Invalid("%s", one.Fault).Hint("%s", one.Hint)
	}
	return nil
}

func (r *replay) Position() string {
	if r.position != "" {
		return r.position
	}
	return r.Reader.Position()
}

// A spool keeps the latest bytes in memory, and any before those in a temporary file.
type spool struct {
	copies  *scratch.Set
	earlier *scratch.File
	latest  bytes.Buffer
}

func (s *spool) Write(p []byte) (n int, err error) {
	n, _ = s.latest.Write(p) // which cannot fail
	switch {
	case s.latest.Len() < aheadMemory:
	case s.earlier == nil:
		s.earlier, err = s.copies.Spill(&s.latest)
	default:
		err = s.earlier.Fill(&s.latest)
	}
	return n, err
}

func (s *spool) content() io.Reader {
	if s.earlier == nil {
		return &s.latest
	}
	return io.MultiReader(s.earlier.Content(), &s.latest)
}
