package join

import (
	"context"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/histogram"
	"github.com/smcgeo/smcgeo/internal/join/ids"
	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Match is the rule by which a point finds sites.
type Match struct {
	// Name is the value of --match. Takes lists the flags that only some matches have a use for.
	Name  string
	Takes []string
	// Summary completes "A point counts for", in help.
	Summary string
	// HasZones is set if the sites are polygons. Otherwise they are points, and are measured to.
	HasZones bool
	// Gives is the most that an output may want of it.
	Gives Wants
	// IsOrdered is set if the order of a point's hits is part of the answer. Otherwise their
	// places in the list are as secret as the sites.
	IsOrdered bool
	// ListsEveryPoint is set if a result has a row for a point that finds nothing too.
	ListsEveryPoint bool
	// NeedsOverlap is set if sites overlap so often that noise has no default for that.
	NeedsOverlap bool
	// IDColumn names the column of a result that has the id of a site.
	IDColumn string
	// Words describes it to a user, given a way to write a distance with its unit.
	Words func(q Question, spell func(distance float64) string) Words

	// hides is what stays secret of the sites beyond their rows and ids, if the peer asks whether
	// there is one. hidesFromIDs is the same if it asks for ids.
	hides, hidesFromIDs []disclosure.Secret
	// lessOverlap tells the sites' side how to make a point count for fewer lines.
	lessOverlap string
	newMatcher  func(Question) matcher
	// ofShapes, if there is one, takes its place where the sites have lines, areas or periods.
	ofShapes func(Question) matcher
}

// Matches lists every Match.
var Matches = []*Match{Within, Nearest, Inside}

// Uses reports whether m Takes a flag.
func (m *Match) Uses(flag string) bool { return slices.Contains(m.Takes, flag) }

// Words are the parts of the sentences about one question.
type Words struct {
	// Find completes "which of its records", to the side that has the sites: "have one of yours
	// within 50 m". Every is what one record finds: "every point of yours within 50 m".
	Find, Every string
	// Where is what that tells of a site: "where", or "where and when".
	Where string
	// Counted completes "how many of your points", for a side whose points the peer counts.
	Counted string
	// Rule completes "A point counts", and Found completes "a point", on the map of a party whose
	// peer is called %s.
	Rule, Found string
	// Legend comes before the ids on such a map.
	Legend string
}

// during returns w for sites that count only in their periods.
func (w Words) during(site string) Words {
	in := ", at a time in that " + site + "'s period"
	w.Find, w.Every, w.Counted, w.Rule, w.Where = w.Find+in, w.Every+in, w.Counted+in, w.Rule+in, "where and when"
	return w
}

// words are those of a disclosure.
func (q Question) words() Words { return q.Match.Words(q, q.spell) }

// siteNoun is what a side calls one of its sites.
func (q Question) siteNoun() string {
	switch {
	case q.Match.HasZones:
		return "zone"
	case q.Output.Wants.Lines:
		return "site"
	}
	return "point"
}

// Wants is what an output needs to know of each point. The zero value asks only whether it finds a site.
type Wants struct {
	// Lines asks for the Line and the Band of every line that the point counts for.
	Lines bool
	// ID asks for the id of every site that it finds, and Place and Square for those of the one site.
	ID, Place, Square bool
}

// Serves reports whether m can give what an output wants.
func (m *Match) Serves(o *Output) bool {
	has, wants := m.Gives, o.Wants
	return (has.Lines || !wants.Lines) && (has.ID || !wants.ID) && (has.Place || !wants.Place) && (has.Square || !wants.Square)
}

// A matcher does the work of a Match, for the parties that its machine plays.
type matcher interface {
	// usual adds to the shape of some sites the layout that they most often have, or that is fixed.
	usual(sites, fixed disclosure.Shape) disclosure.Shape
	// order takes the records of a party, and may sort them. A site has the Number of its line.
	order(ctx context.Context, p bb.Party, records record.List) error
	// fit plans the search of p's sites. It returns the least shape, from the usual up, that holds them.
	fit(ctx context.Context, p bb.Party, usual disclosure.Shape) (disclosure.Shape, error)
	// mostLines bounds the lines that any point of the grid counts for among p's fitted sites. Noise rests on it.
	mostLines(ctx context.Context, p bb.Party) (int, error)
	// recordIn gives the record in each lane of the asker's, or less than 0 for padding. Only a
	// machine that plays the asker may call it.
	recordIn(asker bb.Party, shapes [2]disclosure.Shape) func(lane int) int
	// find returns some hits for each of those lanes, with no line twice and none for padding. The
	// lines of a renumberer are its own.
	find(m bb.Machine, asker bb.Party, shapes [2]disclosure.Shape) bb.List[Hit]
}

// An adder is a matcher that has ways of its own to add up a table.
type adder interface {
	// waysToAddUp returns those to choose from. byHits is the way that every match has.
	waysToAddUp(m bb.Machine, shapes [2]disclosure.Shape, points histogram.Points, byHits addingUp) []addingUp
}

// A renumberer is a matcher that finds lines of its own making.
type renumberer interface {
	// toLines turns their totals into those of the holder's lines.
	toLines(m bb.Machine, holder bb.Party, shapes [2]disclosure.Shape, totals bb.Addends) bb.Addends
}

// An addingUp returns a lane for each cell of a table, with its totals.
type addingUp = func(bb.Machine) bb.Addends

// A Hit is a site that a point finds, or all zeros. It has only what the output Wants.
type Hit struct {
	// IsReal is left out if the Line is wanted, which counts from 1.
	IsReal     bb.Bit
	Line, Band bb.Word
	ID         ids.Masked
	Place      bb.Point
	Square     bb.Word // the squared distance, in the units of the Space
}

// Map implements blackbox.Record.
func (h Hit) Map(f bb.Mapper) Hit {
	return Hit{h.IsReal.Map(f), h.Line.Map(f), h.Band.Map(f), h.ID.Map(f), h.Place.Map(f), h.Square.Map(f)}
}

// A Search is one Ask of a Join, with the shapes of both parties.
type Search struct {
	*Join
	matcher matcher
	asker   bb.Party
	shapes  [2]disclosure.Shape
	index   func(lane int) int
}

// Find holds the asker's points against the peer's sites. It reveals nothing. The hits have a lane
// for each point of the asker's shape.
func (s Search) Find(m bb.Machine) bb.List[Hit] { return s.matcher.find(m, s.asker, s.shapes) }

// Point returns the record in a lane, to a machine that plays the asker. It reports false for padding.
func (s Search) Point(lane int) (_ record.Record, isReal bool) {
	i := s.index(lane)
	return s.records[s.asker].At(i), i >= 0
}
