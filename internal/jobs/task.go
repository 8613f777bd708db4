package jobs

import (
	"context"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A task is a job under complete settings, with the points of the parties that
// its machine plays: one in a real run, none for an estimate, both in tests.
type task interface {
	// add takes one of p's records, which is valid only during the call.
	add(p bb.Party, r *record) error
	// prepare does all of p's local work, and returns what the peer sees of it.
	// A field of fixed that is not zero must be kept, or the data refused.
	prepare(ctx context.Context, p bb.Party, fixed shape) (shape, error)
	// usual returns the shape that so many points most often have.
	usual(p bb.Party, points int, fixed shape) (shape, error)
	// run reveals the answer to the audience, and returns an outcome for each member.
	run(m bb.Machine, shapes [2]shape) [2]outcome
	// counted returns what the size of p's shape is a number of, in the plural.
	counted(p bb.Party) string
	// shows says in plain words what p's shape tells the peer, apart from any bound
	// that its data raised. It reports whether that is the number of p's points.
	shows(p bb.Party, own, fixed shape) (text string, count bool)
}

// A warner is a task that may have something to tell a party, once that is prepared.
type warner interface {
	warnings(p bb.Party, fixed shape) []string
}

// A record is one point or zone as a party adds it.
type record struct {
	row   int
	id    []byte
	point geo.Point
	unix  int64         // its time, where the job has a use for one
	rings [][]geo.Point // in place of the point, for a zone; otherwise nil
}

func (r *record) site() Site { return Site{Own, r.row, string(r.id), r.point} }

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
	t, err := c.Job.definition().newTask(c.Settings)
	return c, t, err
}
