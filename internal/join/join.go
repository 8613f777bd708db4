// Package join holds one party's points against the other's sites.
//
// A join is a [Match], which says what a point finds, and an [Output], which says what is made
// of that. An output says what it [Wants] of a match, so that the match can leave out the rest.
// Each match and each output is one file, and a line in [Matches] or [Outputs].
package join

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"time"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/measure"
	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Question is all that is public about a join.
type Question struct {
	Match  *Match
	Output *Output
	// Asks has one for each party whose points ask about the other's sites.
	Asks  []Ask
	Space measure.Space
	// Unit is the name of that of the Space, and LineNoun what the user calls a line.
	Unit, LineNoun string
	// IsMixed is set under the mixed engine, on which rows are cheap.
	IsMixed bool

	// Distances rise. The last is how far a site counts, and any others end the bands of a table.
	Distances []float64
	// Window, unless it is nil, is how far apart in time a site counts.
	Window *time.Duration
	// During counts a site only for the points whose time is in its Period.
	During bool
	// FirstMatch counts a point for one line at the most.
	FirstMatch bool

	// Round is the step of a Distance that is revealed.
	Round float64
	// MinCount is the least count that a table shows.
	MinCount int
	// Epsilon, unless it is empty, adds noise to a table. Overlap then bounds the lines that one
	// point counts for.
	Epsilon string
	Overlap int
	// Most bounds the size of a table.
	Most Bounds
}

// An Ask holds one party's points against the other's sites.
type Ask struct {
	Asker bb.Party
	// Audience is who gets the output.
	Audience []bb.Party
}

// HasSites reports whether the records of p are searched.
func (q Question) HasSites(p bb.Party) bool {
	return slices.ContainsFunc(q.Asks, func(a Ask) bool { return a.Asker != p })
}

func (q Question) isAsker(p bb.Party) bool { return q.HasSites(p.Peer()) }

// spell writes a distance with its unit.
func (q Question) spell(distance float64) string {
	return strconv.FormatFloat(distance, 'f', -1, 64) + " " + q.Unit
}

// Own is what one party adds to a Question. The strings name columns of its file.
type Own struct {
	// MergeBy makes one line of the sites that share a Label. Kept says what their Values are.
	MergeBy string
	Kept    []KeptColumn
	// Splits divide a table by the Groups of each point.
	Splits []record.Split
	// Sums and Means add up the Amounts of each point, which have so many Decimals shifted away.
	Sums, Means []string
	Decimals    int
	// Distinct counts the different Labels of the points. MaxEach, unless it is 0, keeps only the first
	// so many points of each.
	Distinct string
	MaxEach  int
	// IsPadded is set if a flag fixes the size that is announced.
	IsPadded bool
}

// A Join is a Question, with the records of the parties that its machine plays: one in a real
// run, none for an estimate, both in tests.
type Join struct {
	Question
	// ofShapes is nil unless the sites can have those.
	usualMatcher, ofShapes matcher
	hasShapes              [2]bool
	records                [2]record.List
	sizes                  [2]int // their points or vertices
	lines                  lineBook
	counted                countedSide
}

// New returns a Join without records.
func New(q Question) *Join {
	j := &Join{Question: q, usualMatcher: q.Match.newMatcher(q), lines: newLineBook(Own{}), counted: newCountedSide(Own{})}
	if q.Match.ofShapes != nil && len(q.Asks) == 1 && !q.Output.Wants.Place {
		j.ofShapes = q.Match.ofShapes(q)
	}
	return j
}

// matcherFor returns the one that serves sites of some shape.
func (j *Join) matcherFor(sites disclosure.Shape) matcher {
	if j.ofShapes != nil && (sites.HasShapes || j.During) {
		return j.ofShapes
	}
	return j.usualMatcher
}

// Configure takes a party's own choices, before its records.
func (j *Join) Configure(p bb.Party, own Own) {
	if j.HasSites(p) {
		j.lines = newLineBook(own)
	} else {
		j.counted = newCountedSide(own)
	}
}

// listsLines reports whether the records of p make lines, each of which is given a Number.
func (j *Join) listsLines(p bb.Party) bool {
	return j.HasSites(p) && (j.Output.Wants.Lines || j.Match.HasZones)
}

// announcesLines reports whether the peer has a use for the number of p's lines.
func (j *Join) announcesLines(p bb.Party) bool {
	return j.listsLines(p) && j.Output.TellsLinesApart()
}

// isCounted reports whether the points of p go into a table.
func (j *Join) isCounted(p bb.Party) bool { return j.Output.Wants.Lines && !j.HasSites(p) }

// Add takes a copy of one of p's records. A record that is refused leaves nothing behind.
func (j *Join) Add(p bb.Party, r *record.Record) error {
	size := 0
	for range r.EachVertex {
		size++
	}
	isShape := r.Outline != nil && !j.Match.HasZones
	if isShape {
		if err := j.checkShapes(p); err != nil {
			return err
		}
	}
	_, err := j.ofSize(p, max(j.sizes[p]+size, len(j.records[p])+1), disclosure.Shape{HasShapes: isShape})
	if err = cmp.Or(err, j.checkTimes(p, r)); err != nil {
		return err
	}
	kept, isWanted := *r, true
	kept.Label, kept.Groups, kept.Amounts = nil, nil, nil
	switch {
	case j.listsLines(p):
		kept.Number = j.lines.add(r)
	case j.isCounted(p):
		kept.Number, isWanted, err = j.counted.add(r)
	}
	if isWanted && err == nil {
		j.records[p], j.sizes[p] = append(j.records[p], kept.Clone()), j.sizes[p]+size
		j.hasShapes[p] = j.hasShapes[p] || isShape
	}
	return err
}

// Records returns those of p, which Prepare has put in the order that its match needs.
func (j *Join) Records(p bb.Party) record.List { return j.records[p] }

// ShowsLines reports whether the asker gets a table, and so the id of every line.
func (q Question) ShowsLines() bool {
	return q.Output.Wants.Lines && slices.Contains(q.Asks[0].Audience, q.Asks[0].Asker)
}

func (q Question) countsVertices(p bb.Party, s disclosure.Shape) bool {
	return (q.Match.HasZones || s.HasShapes) && q.HasSites(p)
}

// SizeNoun returns what the size of p's shape is a number of.
func (q Question) SizeNoun(p bb.Party, s disclosure.Shape) string {
	if q.countsVertices(p, s) {
		return "vertices"
	}
	return "points"
}

// ofSize returns the shape of so many points or vertices, as far as they are only counted.
func (j *Join) ofSize(p bb.Party, size int, fixed disclosure.Shape) (disclosure.Shape, error) {
	switch {
	case j.isCounted(p):
		return disclosure.OfPoints(size, j.hidingTotal(size, fixed))
	case j.countsVertices(p, fixed):
		return ofVertices(size, fixed)
	}
	return disclosure.OfPoints(size, fixed)
}

// Usual returns the shape that so many points or vertices of p's most often have.
func (j *Join) Usual(p bb.Party, size int, fixed disclosure.Shape) (disclosure.Shape, error) {
	s, err := j.ofSize(p, size, fixed)
	if j.isCounted(p) {
		s.Columns = fixed.Columns
		err = cmp.Or(err, j.CheckNoise(s.Columns))
	}
	if j.announcesLines(p) {
		s.Lines = cmp.Or(fixed.Lines, j.usualLines(size, fixed))
	}
	if j.HasSites(p) {
		s.HasShapes = fixed.HasShapes && j.ofShapes != nil
		s = j.matcherFor(s).usual(s, fixed)
	}
	return s, err
}

// Prepare does all of p's local work, and returns what the peer sees of it. A field of fixed
// that is not zero is kept, or the data refused.
func (j *Join) Prepare(ctx context.Context, p bb.Party, fixed disclosure.Shape) (s disclosure.Shape, err error) {
	switch {
	case j.isCounted(p):
		fixed.Columns, err = j.prepareCounted(p)
	case j.announcesLines(p):
		fixed.Lines, err = j.prepareLines(p, fixed.Lines)
	}
	if err != nil {
		return s, err
	}
	fixed.HasShapes = j.hasShapes[p]
	if s, err = j.Usual(p, j.sizes[p], fixed); err != nil {
		return s, err
	}
	if !j.HasSites(p) {
		return s, j.orderToAsk(ctx, p)
	}
	own := j.matcherFor(s)
	if err := own.order(ctx, p, j.records[p]); err != nil {
		return s, err
	}
	needed, err := own.fit(ctx, p, s)
	if err != nil {
		return needed, err
	}
	if s.Slots == 0 {
		fixed.Slots = 0 // this match has no use for them
	}
	return needed, cmp.Or(j.checkOverlap(ctx, p, own), disclosure.Misfit(needed, fixed))
}

// orderToAsk readies the points of p for any sites, since it learns of shapes only when it meets the peer.
func (j *Join) orderToAsk(ctx context.Context, p bb.Party) error {
	ofPoints, ofShapes := j.matcherFor(disclosure.Shape{}), j.matcherFor(disclosure.Shape{HasShapes: true})
	if err := ofPoints.order(ctx, p, j.records[p]); err != nil || ofShapes == ofPoints {
		return err
	}
	return ofShapes.order(ctx, p, j.records[p])
}

// Warnings returns what the user of a prepared party should know.
func (j *Join) Warnings(p bb.Party) []string {
	if j.isCounted(p) {
		return j.counted.warnings(j.MinCount)
	}
	return j.lines.kept.warnings()
}

// Search returns that of the asker's points among the peer's sites.
func (j *Join) Search(asker bb.Party, shapes [2]disclosure.Shape) Search {
	finder := j.matcherFor(shapes[asker.Peer()])
	return Search{Join: j, matcher: finder, asker: asker, shapes: shapes, index: finder.recordIn(asker, shapes)}
}

// An Outcome turns what was revealed to a party into its Result. The time that it takes
// depends on private data, so it is called only once the peer has gone.
type Outcome func() Result

// Run reveals the output to each audience, and returns an Outcome for each member.
func (j *Join) Run(m bb.Machine, shapes [2]disclosure.Shape) (outcomes [2]Outcome) {
	for _, ask := range j.Asks {
		if j.Output.Wants.Lines {
			m.Fail(j.checkTable(shapes[ask.Asker.Peer()].Lines, shapes[ask.Asker].Columns))
		}
		if m.Err() != nil {
			return outcomes
		}
		revealTo := j.Output.make(j.Search(ask.Asker, shapes), m)
		for _, to := range ask.Audience {
			outcomes[to] = j.withZones(to, revealTo(to))
		}
	}
	return outcomes
}

// withZones adds its own zones to the result of the party that has them.
func (j *Join) withZones(to bb.Party, outcome Outcome) Outcome {
	if !j.Match.HasZones || !j.HasSites(to) {
		return outcome
	}
	return func() Result {
		r := outcome()
		if r.Zones = j.lines.all; r.Table != nil {
			r.Zones = r.Table.Lines
		}
		return r
	}
}

// Discloses says what the result tells the peer of p's data. The peer must be in an audience.
func (q Question) Discloses(p bb.Party, own Own) disclosure.Answer {
	peerCounts := func(a Ask) bool { return a.Asker == p && slices.Contains(a.Audience, p.Peer()) }
	if slices.ContainsFunc(q.Asks, peerCounts) {
		return q.Output.ofPoints(q, own)
	}
	return q.Output.ofSites(q)
}
