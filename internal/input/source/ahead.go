package source

import "github.com/smcgeo/smcgeo/internal/input/fault"

// mostAhead bounds the records that [ReadAhead] holds.
const mostAhead = 10_000

// ReadAhead shows look the first records of r, until it returns false. The Reader that
// it returns gives them again, and then the rest. Columns must be selected before.
func ReadAhead(r Reader, keepRings bool, look func(*Feature) bool) Reader {
	ahead := &replay{Reader: r}
	var next Feature
	next.KeepRings = keepRings
	for more := true; more && len(ahead.held) < mostAhead; {
		next.Reset()
		err := r.Next(&next)
		ahead.held = append(ahead.held, held{next.Clone(), err, r.Position()})
		if err == nil {
			more = look(&next)
		} else {
			more = fault.IsInvalid(err)
		}
	}
	return ahead
}

// A replay is a Reader that first gives what was read ahead.
type replay struct {
	Reader
	held []held
	// position is that of the latest record if it was a held one, and otherwise empty.
	position string
}

// held is what one call of Next gave.
type held struct {
	feature  Feature
	err      error
	position string
}

func (r *replay) Next(f *Feature) error {
	if len(r.held) == 0 {
		r.position = ""
		return r.Reader.Next(f)
	}
	first := r.held[0]
	*f, r.position, r.held = first.feature, first.position, r.held[1:]
	return first.err
}

func (r *replay) Position() string {
	if r.position != "" {
		return r.position
	}
	return r.Reader.Position()
}
