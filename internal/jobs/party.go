package jobs

import (
	"cmp"
	"context"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Role is one of the two parties.
type Role string

// Alice garbles, and sends most of the traffic. Bob evaluates.
const (
	Alice Role = "alice"
	Bob   Role = "bob"
)

func (r Role) party() bb.Party {
	if r == Bob {
		return bb.Bob
	}
	return bb.Alice
}

// parties lists the indices of everything that is kept for each party.
var parties = [2]bb.Party{bb.Alice, bb.Bob}

// Config is one party's part in a run. Only the Settings must match the peer's.
type Config struct {
	Settings
	Role Role
	// System names the coordinate system that the points are declared to be in,
	// such as "EPSG:27700". The peer sees it. If both name one they must agree.
	System string
	// Unit is the metres in one unit of a planar Grid, or zero if that is not known.
	// A Length in Metres needs it.
	Unit float64
	// Pad fixes the size that the peer sees: hull corners for the fast hull,
	// points otherwise. Data that does not fit is refused.
	Pad int
	// Slots fixes the other size that the peer sees in a job that measures distances:
	// how many of this party's points each of the peer's is measured against.
	// Zero means the job's usual number, or more if the data needs it.
	Slots int
	// Depth makes Nearest, Inside, and Closest Across, answer by a descent of that
	// depth. Zero means only if the data needs it, as straight rows do.
	Depth int
	// PadZones fixes the number of zones that the peer sees under Inside.
	PadZones int
	// PadOverlap fixes how much the peer sees that the zones, or the nearest sites, overlap.
	PadOverlap int
	// MergeBy gives a Tally one line for all the sites with one Label, and names the column
	// that has those. PadLines fixes the number of lines that the peer sees.
	MergeBy  string
	PadLines int
	// Splits divide the counts of a Tally by the Groups of each point, with a cell for each
	// combination. By is short for a first Split that has only a Column.
	By     string
	Splits []record.Split
	// Sums and Means have a Tally add up the Amounts of each point, and name the columns that have
	// those, with at most so many Decimals.
	Sums, Means []string
	Decimals    int
	// Distinct has a Tally count the different Labels of its points, such as people, and names the
	// column that has those. MaxEach uses only the first so many points of each. Zero means all.
	Distinct string
	MaxEach  int
	// MaxPeerLines refuses a peer that announces more lines, or zones. Zero means any.
	MaxPeerLines int
	// MaxTraffic refuses a run that is predicted to move more bytes. Zero means
	// 500 GB.
	MaxTraffic int64
	// MaxPeerPoints refuses a peer that announces a larger size. Zero means any.
	MaxPeerPoints int
	// Threads is how many cores the run may use. Zero means all, up to 4. It
	// changes neither the result nor the traffic.
	Threads int

	// hasEarlyGroups is set if a flag that belongs to a --by came before the first.
	hasEarlyGroups bool
}

// A Party holds one side's private points. It serves one goroutine at a time.
type Party struct {
	given, config Config // without and with the defaults
	needs         Needs
	gridBits      int // that of the config, since working it out for each row shows in the time of a large file
	task          task
	shape         shape
	longestID     int // of those that are sent
	kind          Kind
	prepared      bool
	hasLocalTimes bool
	warnings      []string      // those known before it is prepared
	next          record.Record // filled in place, since making one for each row shows in the time of a large file
}

// NewParty checks config and returns a Party without points.
func NewParty(config Config) (*Party, error) {
	if config.Role != Alice && config.Role != Bob {
		return nil, problem.BadInput("there is no --role %q", config.Role).
			Hint("one side is alice and the other is bob")
	}
	if config.MaxTraffic = cmp.Or(config.MaxTraffic, 500e9); config.MaxTraffic < 0 {
		return nil, problem.BadInput("--max-traffic is negative").Hint("give a size such as 20GB")
	}
	if config.MaxPeerPoints < 0 {
		return nil, problem.BadInput("--max-peer-points is negative").
			Hint("give the most points that you expect the peer to have")
	}
	complete, t, err := newTask(config)
	if err = cmp.Or(err, config.checkAudience()); err != nil {
		return nil, err
	}
	return &Party{given: config, config: complete, needs: NeedsOf(complete), gridBits: complete.Grid.Bits(), task: t}, nil
}

// Add adds a record: a point of the Grid, with a row number and an id that come
// back in the Result. It copies id.
func (p *Party) Add(row int, id []byte, point geo.Point) error {
	if p.needs.Times {
		return problem.BadInput("a point has no time, and the settings have --time or --during").
			Hint("add it with AddRecord")
	}
	p.next.Row, p.next.ID, p.next.Point = row, id, point
	return p.AddRecord(&p.next)
}

// AddRecord is Add for a record with all that a job may ask of it. A job ignores what it does not
// use. The party that holds zones gives each an Outline, whose rings need not be closed, and may
// wind either way or cross. A party that is only measured to may give one to any record.
func (p *Party) AddRecord(r *record.Record) error {
	if err := p.checkKind(r); err != nil {
		return err
	}
	var used uint32
	for vertex := range r.EachVertex {
		used |= vertex.X | vertex.Y
	}
	idBytes := len(p.sentID(r))
	if err := p.check(idBytes, used); err != nil {
		return err
	}
	if err := p.task.add(p.config.Role.party(), r); err != nil {
		return err
	}
	p.longestID = max(p.longestID, idBytes)
	return nil
}

// sentID returns what the peer can learn as the id of a record, if anything.
func (p *Party) sentID(r *record.Record) []byte {
	switch {
	case !p.needs.SendsIDs:
		return nil
	case p.config.MergeBy != "":
		return r.Label
	}
	return r.ID
}

// checkKind refuses a record whose Outline does not suit the party.
func (p *Party) checkKind(r *record.Record) error {
	isZone := r.Outline != nil && len(r.Outline.Paths) == 0
	switch {
	case p.needs.Zones && !isZone:
		return problem.BadInput("a point or a line was added in place of a zone").Hint("give each zone an Outline of only Polygons")
	case r.Outline != nil && !p.needs.Zones && !p.needs.Searched:
		return problem.BadInput("an Outline was added in place of a point").Hint("only the side that holds the zones, or that is measured to, adds those")
	case r.Outline != nil && p.needs.Searched && !hasVertices(r.Outline):
		return problem.BadInput("an Outline is empty, or has an empty part").Hint("leave out what has no vertex")
	}
	return nil
}

// hasVertices reports whether an outline has a part, and each part a vertex.
func hasVertices(o *record.Outline) bool {
	parts := append(slices.Concat(o.Polygons...), o.Paths...)
	return len(parts) > 0 && !slices.ContainsFunc(parts, func(part []geo.Point) bool { return len(part) == 0 })
}

// check says why a record cannot be added, given the length of any id that is sent, and the bits
// that its coordinates use.
func (p *Party) check(idBytes int, used uint32) error {
	switch {
	case p.prepared:
		return problem.BadInput("a point was added after Prepare").Hint("add every point first")
	case uint64(used)>>p.gridBits != 0:
		return problem.BadInput("a point is not on the grid").Hint("get it from the Grid's Snap")
	case idBytes > disclosure.MaxIDBytes:
		return problem.OverLimit("the id has %d bytes, and one that is sent may have at most %d", idBytes, disclosure.MaxIDBytes).
			Hint("shorten the ids, or pick another column with --id-column")
	}
	return nil
}

// AddWarnings adds to those of a party.
func AddWarnings(p *Party, warnings []string) { p.warnings = append(p.warnings, warnings...) }

// Warnings returns what the user of a prepared Party should know before it meets the peer.
func (p *Party) Warnings() []string {
	if !p.prepared {
		return nil
	}
	warnings := slices.Concat(Ignored(p.shape.HasShapes, p.given), p.warnings)
	if t, ok := p.task.(warner); ok {
		warnings = append(warnings, t.warnings(p.config.Role.party())...)
	}
	return append(warnings, exactWarnings(p.config.answer())...)
}

// Settings returns the party's, with their defaults filled in and lengths in the
// units of the Metric.
func (p *Party) Settings() Settings {
	c, _ := p.config.complete() // a copy of what is complete already
	return c.Settings
}

// Prepare ends the input and does all the work that needs no peer. Call it
// before listening or connecting, so that the peer cannot time it.
func (p *Party) Prepare(ctx context.Context) error {
	err := ctx.Err()
	if err == nil && !p.prepared {
		p.shape, err = p.task.prepare(ctx, p.config.Role.party(), p.config.fixed())
		p.prepared, p.shape.IDBytes = err == nil, roomForIDs(p.longestID)
	}
	return cmp.Or(ctx.Err(), err)
}

// roomForIDs returns the IDBytes of a shape whose longest id has so many.
func roomForIDs(longest int) int {
	const step = disclosure.UsualIDBytes
	if longest <= step {
		return 0
	}
	return (longest + step - 1) / step * step
}
