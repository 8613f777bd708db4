package jobs

import (
	"cmp"
	"slices"
	"time"

	"github.com/smcgeo/smcgeo/internal/problem"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// A Method is how to compute it. All methods give the same answer.
type Method string

// The methods.
const (
	// Fast lets each party do locally what it can do alone.
	Fast Method = "fast"
	// Paper follows Eppstein, Goodrich and Tamassia, on masked points alone.
	Paper Method = "paper"
)

// An Engine is how the circuits run. Both give the same answer. Mixed starts with fewer
// slots, so its number of slots tells the peer more about a layout; Slots fixes that number.
type Engine string

// The engines.
const (
	// Garbled garbles every circuit. It takes few round trips, and is the default of the
	// paper's jobs.
	Garbled Engine = "garbled"
	// Mixed runs wide circuits on shares. It moves a small part of the bytes, in many
	// more round trips, and also assumes that learning parity with noise is hard. It is
	// the default of Tally, Within, Nearest and Inside.
	Mixed Engine = "mixed"
)

var engines = map[Engine]bb.Engine{Garbled: {}, Mixed: {Mixed: true}}

// A Metric is how a job measures distance.
type Metric string

// The metrics. The default is Ellipsoid on longitude and latitude.
const (
	Ellipsoid Metric = "ellipsoid" // along geodesics of WGS 84, in metres
	Sphere    Metric = "sphere"    // along great circles, in metres
	Plane     Metric = "plane"     // flat, in the grid's units
)

// An Audience is who gets the result.
type Audience string

// The audiences.
const (
	ToBoth  Audience = "both"
	ToAlice Audience = "alice"
	ToBob   Audience = "bob"
)

func (a Audience) includes(p bb.Party) bool { return a == ToBoth || string(a) == p.String() }

// members lists the audience. Bob comes first, since a result reaches him
// without a round trip.
func (a Audience) members() []bb.Party {
	return slices.DeleteFunc([]bb.Party{bb.Bob, bb.Alice}, func(p bb.Party) bool { return !a.includes(p) })
}

// Settings are public, and both parties must give the same. Job and Grid are
// required; the zero value of any other field is its default.
type Settings struct {
	Job    Job
	Method Method
	Reveal Reveal
	To     Audience
	Grid   geo.Grid
	// Center asks for the great-circle hull, of points within 80 degrees of it.
	Center *geo.Place
	Metric Metric
	// MinCount is how many points a box must hold to be shown. Quadtree and WSPD
	// require it. Under Inside and Tally it is the least count that is shown.
	MinCount int
	// Separation is how far apart the boxes of a pair of the WSPD are, in radii of
	// the larger: above 2 and at most 64. Zero means 2.1.
	Separation float64
	// Distance is how near a point of the peer's must be for Within, which requires it.
	// With a Time, that same point must also be so near in time. Both are inclusive.
	Distance *Length
	Time     *time.Duration
	// During has a site or zone count only the points whose time is in its Period, under Inside, and for
	// a Tally by Inside or Within. It does not go with a Time.
	During bool
	// MaxDistance limits how far Nearest looks. Under RevealDistance it requires Round,
	// to a multiple of which each distance is rounded up.
	MaxDistance, Round *Length
	// Across asks Closest for a pair with one point of each party's.
	Across bool
	Engine Engine
	// Zones is the party that holds the zones of Inside. The default is Alice.
	Zones Role
	// Match is the job whose rule says which lines of a Tally a point counts for: Within,
	// Nearest or Inside. Sites is the party that holds the sites. The default is Alice.
	Match Job
	Sites Role
	// Bands cuts the Distance of a Tally at up to seven shorter ones, which rise.
	Bands []Length
	// FirstMatch counts a point for one line only, under Inside and for a Tally by Nearest.
	FirstMatch bool
	// Noise makes a Tally differentially private, for adding or removing one counted record, or
	// under Distinct one person.
	// It is epsilon, as a decimal such as "0.5". Overlap is the most lines that one point
	// can count for. Its default is 1, but Within requires it.
	Noise   string
	Overlap int
	// These bound the table of a Tally: its lines, its combinations of groups, and its sums and means
	// together. MaxLines also bounds the zones that Inside counts in. Nil is no bound.
	MaxLines, MaxGroups, MaxTotals *int
}

// complete returns c with its defaults filled in, or what is wrong with it. It
// shares no memory with c.
func (c Config) complete() (Config, error) {
	if _, err := Find(string(c.Job)); err != nil {
		return c, err
	}
	if c.Grid == (geo.Grid{}) {
		return c, problem.BadInput("the settings have no grid").Hint("make one with geo.NewGrid")
	}
	taken := Parameters(c.Job)
	for _, p := range Parameters(All()...) {
		if p.text(&c) != "" && !hasParameter(taken, p.Name) && !p.ignorable {
			return c, problem.BadInput("%s has no --%s", c.Job, p.Name).Hint("leave it out")
		}
	}
	c.Metric = c.Metric.on(c.Grid)
	err := cmp.Or(c.chooseAll(), c.checkSides(), c.Job.checkShape(c.fixed()))
	for _, p := range c.Job.definition().parameters {
		if err == nil && p.complete != nil {
			err = p.complete(&c)
		}
	}
	return c, err
}

// checkSides refuses a parameter that is the peer's to give.
func (c Config) checkSides() error {
	for _, p := range Parameters(c.Job) {
		if p.text(&c) != "" && !p.suits(c) {
			return problem.BadInput("--%s is for %s, and %s is not that side", p.Name, p.side.name, c.Role).
				Hint("leave it out, and ask the other side to give it; or check --role")
		}
	}
	return nil
}

// list returns complete settings as the two parties compare them. What decides the
// rest of the list comes first.
func (c Config) list() []transport.Setting {
	list := []transport.Setting{
		{Name: "version", Value: Version},
		{Name: "job", Value: string(c.Job)},
		{Name: "--crs", Value: string(c.Grid.CRS())},
	}
	for _, p := range Parameters(c.Job) {
		if !p.Own {
			list = append(list, transport.Setting{Name: "--" + p.Name, Value: cmp.Or(p.text(&c), unset)})
		}
	}
	return append(list, gridSettings(c.Grid)...)
}

// spelt returns those of the list that are set, as a user knows them. A projection goes by its
// name there, which travels on the card.
func (c Config) spelt() (settings []transport.Setting) {
	for _, s := range c.list() {
		if s.Name == "--crs" && c.Grid.CRS() == geo.Planar && c.System != "" {
			s.Value = systemName(c.System)
		}
		if s.Value != unset {
			settings = append(settings, s)
		}
	}
	return settings
}

// gridSettings returns those that shape a grid. A default is not spelt out, so that two
// sides who differ in --crs are not told that they differ in these too.
func gridSettings(grid geo.Grid) []transport.Setting {
	box := grid.Bounds()
	precision, bbox := numbers(grid.Precision()), numbers(box.Min.X, box.Min.Y, box.Max.X, box.Max.Y)
	if usual, _ := geo.NewGrid(grid.CRS(), 0, nil); grid.Precision() == usual.Precision() {
		precision = "default"
	}
	if unboxed, err := geo.NewGrid(grid.CRS(), grid.Precision(), nil); err == nil && grid == unboxed {
		bbox = "default"
	}
	return []transport.Setting{{Name: "--precision", Value: precision}, {Name: "--bbox", Value: bbox}}
}

// unset is how a parameter without a value goes to the peer.
const unset = "none"
