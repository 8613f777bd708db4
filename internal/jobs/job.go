package jobs

import (
	"slices"
	"time"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Job is what to compute.
type Job string

// definitions lists every job, in the order in which users meet them.
var definitions = []*definition{&tallyJob, &withinJob, &nearestJob, &insideJob, &hullJob, &annJob, &closestJob, &quadtreeJob, &wspdJob}

// A definition is all that there is to know of one job. Its functions get
// settings that have their defaults.
type definition struct {
	job Job
	// reveals and methods are its choices, the default first.
	reveals []reveal
	methods []Method
	// engine is its default, if that is not Garbled.
	engine Engine
	// parameters are those that it takes beside the ones that every job does.
	parameters []*Parameter
	// needs says what a party's input must be. Its reveal adds what concerns ids.
	needs  func(Settings, bb.Party) Needs
	sample sample
	// newTask also refuses settings that do not go together.
	newTask func(Config) (task, error)
	// preset is nil unless the job is a join.
	preset *preset
}

// All returns every job.
func All() (all []Job) {
	for _, d := range definitions {
		all = append(all, d.job)
	}
	return all
}

// Find returns the job of that name.
func Find(name string) (Job, error) {
	if !slices.Contains(All(), Job(name)) {
		return "", problem.BadInput("unknown job %q", name).Hint("use %s", units.Join(All(), " or "))
	}
	return Job(name), nil
}

// definition is empty for a job that does not exist.
func (j Job) definition() *definition {
	if i := slices.Index(All(), j); i >= 0 {
		return definitions[i]
	}
	return &definition{}
}

// Needs is what a run asks of one party's input.
type Needs struct {
	// Vertices lets lines and polygons stand for their vertices. Otherwise only
	// points will do.
	Vertices bool
	// Zones asks for polygons, each a zone, in place of points. PeerZones says that it
	// is the peer who has those.
	Zones, PeerZones bool
	// Searched is set if distances are measured to this party's records. With Shapes, those may be lines
	// and polygons. PeerShapes says that only the peer is searched.
	Searched, Shapes, PeerShapes bool
	// Sites is set for the party whose records make the lines of a table.
	Sites bool
	// Noise is set if nothing that the peer sees may depend on one record, but through noise.
	Noise bool
	// Distances and Areas say what is computed, so that a map which would distort it
	// can be refused.
	Distances, Areas bool
	// SendsIDs is set if the peer can learn this party's ids. With NamesIDs, its user
	// must then say which they are.
	SendsIDs, NamesIDs bool
	// ShowsIDs is set if the party's own result can list them.
	ShowsIDs bool
	// Times is set if each record needs a time, to be compared within Window.
	Times  bool
	Window time.Duration
	// During is set if times are compared with periods instead. Periods says that this party has those.
	During, Periods bool
}

// UsesIDs reports whether the run shows or sends any.
func (n Needs) UsesIDs() bool { return n.SendsIDs || n.ShowsIDs }

// NeedsOf returns what the run asks of a party's input. It works without a Grid,
// which often comes from that input.
func NeedsOf(c Config) Needs {
	d := c.Job.definition()
	if d.needs == nil {
		return Needs{}
	}
	_ = c.chooseAll() // NewParty reports what is wrong
	needs, ids := d.needs(c.Settings, c.Role.party()), c.idRuleFor(c.Role.party())
	needs.SendsIDs, needs.NamesIDs = ids != keepsIDs, ids == sendsNamedIDs && c.MergeBy == ""
	needs.ShowsIDs = ListsRecords(c) && c.MergeBy == ""
	return needs
}
