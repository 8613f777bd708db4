package jobs

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A task is a job under complete settings, with the points of the parties that
// its machine plays: one in a real run, none for an estimate, both in tests.
type task interface {
	// add takes one of p's records, which is valid only during the call.
	add(p bb.Party, r *record.Record) error
	// prepare does all of p's local work, and returns what the peer sees of it.
	// A field of fixed that is not zero must be kept, or the data refused.
	prepare(ctx context.Context, p bb.Party, fixed shape) (shape, error)
	// usual returns the shape that so many points most often have.
	usual(p bb.Party, points int, fixed shape) (shape, error)
	// counted returns what the size of p's shape is a number of, in the plural.
	counted(p bb.Party, s shape) string
	// shows says what p's shape tells the peer, apart from any bound that its data raised.
	shows(p bb.Party, own, fixed shape) sight
	// run reveals the answer to the audience, and returns an outcome for each member.
	run(m bb.Machine, shapes [2]shape) [2]outcome
}

// A configurable is a task that has a use for a party's own parameters, before its records.
type configurable interface {
	configure(Config)
}

// A warner is a task that may have something to tell a party, once that is prepared.
type warner interface {
	warnings(p bb.Party) []string
}

// An outcome turns what was revealed to a party into its Result. The time that it
// takes depends on private data, so it is called only once the peer has gone.
type outcome func() (Result, error)

// result calls o, which is nil for a party outside the audience.
func (o outcome) result() (Result, error) {
	if o == nil {
		return Result{Withheld: true}, nil
	}
	return o()
}

// newTask completes c and returns its task.
func newTask(c Config) (Config, task, error) {
	c, err := c.complete()
	if err != nil {
		return c, nil, err
	}
	t, err := c.Job.definition().newTask(c)
	if own, ok := t.(configurable); ok && c.Role != "" {
		own.configure(c)
	}
	return c, t, err
}
