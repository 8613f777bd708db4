package jobs

import (
	"cmp"
	"context"

	"github.com/smcgeo/smcgeo/internal/entropy"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Tally gives the party that holds the Sites a Table: for each line of sites, how many of
// the peer's points count for it by the rule of the Match, and perhaps their sum, by band
// and by group. Under Within a point counts once for every line that has a site in reach.
// Under Nearest and Inside it counts for the line of the one site that those jobs give it.
const Tally Job = "tally"

var tallyJob = definition{
	job:     Tally,
	reveals: []reveal{{only: hasSites, discloses: tallyDisclosure}},
	methods: []Method{Fast},
	engine:  Mixed,
	parameters: []*Parameter{
		match, sitesHolder, metric, distance, window, maxDistance, leastCount,
		mergeBy, padLines, by, groups, sum, decimals, noiseParameter, overlap, maxPeerLines, slots, depth,
	},
	needs: func(s Settings, p bb.Party) Needs {
		needs := Needs{Sites: p == hasSites(s), Distances: s.Match != Inside}
		needs.Noise = s.Noise != "" && !needs.Sites
		if s.Match == Inside {
			needs.Zones, needs.PeerZones = needs.Sites, !needs.Sites
		}
		if s.Time != nil {
			needs.Times, needs.Window = true, *s.Time
		}
		return needs
	},
	sample: sample{values: []sampleValue{
		{parameter: match, text: string(Within)},
		{parameter: distance, text: "100", suits: func(s Settings) bool { return s.Match == Within }},
	}},
	newTask: newTallyTask,
}

func hasSites(s Settings) bb.Party  { return s.Sites.party() }
func isCounted(s Settings) bb.Party { return s.Sites.party().Peer() }

// A tallyTask gives each site its line and each counted point its group, and leaves their
// places to a matcher.
type tallyTask struct {
	Settings
	matcher

	isMerged    bool
	lines       []Line // without their cells
	lineNumbers numbering
	kept        keptMerger

	columns columns
	groups  grouping
	noise   tableNoise
}

func newTallyTask(s Settings) (task, error) {
	matcher, err := newMatcher(s)
	if err != nil {
		return nil, err
	}
	return &tallyTask{Settings: s, matcher: matcher, lineNumbers: numbering{}}, nil
}

func (t *tallyTask) configure(c Config) {
	if c.Role.party() == hasSites(t.Settings) {
		t.isMerged = c.MergeBy != ""
		return
	}
	t.columns = columns{isSplit: c.By != "", hasSums: c.Sum != "", decimals: c.Decimals}
	t.groups = newGrouping(c.Groups)
	t.noise = tableNoise{dice: entropy.Dice()}
}

// errSeveralPoints keeps one record to one count, on which noise, blanks and sums all rest.
var errSeveralPoints = problem.BadInput("the record has several points, and a tally counts records of one point").
	Hint("keep one point of each record, such as its centroid; or split it, as QGIS's Multipart to singleparts does, if each point is a case of its own")

func (t *tallyTask) add(p bb.Party, r *record.Record) error {
	numbered := *r
	numbered.Label = nil
	if p == hasSites(t.Settings) {
		return t.addSite(r, Line{Points: []geo.Point{r.Point}}, func(line int32) error {
			numbered.Number = line
			return t.matcher.add(p, &numbered)
		})
	}
	if r.IsLaterVertex {
		return errSeveralPoints
	}
	if !t.columns.isSplit {
		return t.matcher.add(p, &numbered)
	}
	return t.groups.add(r.Label, func(group int32) error {
		numbered.Number = group
		return t.matcher.add(p, &numbered)
	})
}

func (t *tallyTask) addZone(z *record.Zone) error {
	return t.addSite(&z.Record, Line{Parts: z.Clone().Parts}, func(line int32) error {
		numbered := *z
		numbered.Number = line
		return t.matcher.(zoneTaker).addZone(&numbered)
	})
}

// addSite finds or starts the line of a site, and gives that the site's place, unless match
// refuses the site.
func (t *tallyTask) addSite(r *record.Record, place Line, match func(line int32) error) error {
	addTo := func(number int32, id []byte) error {
		if err := match(number); err != nil {
			return err
		}
		if int(number) == len(t.lines) {
			t.lines = append(t.lines, Line{Row: r.Row, ID: string(id), Kept: r.Kept()})
		} else if !r.IsLaterVertex {
			t.kept.merge(listOf(t.lines[number].Kept), r.Values)
		}
		line := &t.lines[number]
		line.Points, line.Parts = append(line.Points, place.Points...), append(line.Parts, place.Parts...)
		return nil
	}
	next := int32(len(t.lines))
	switch {
	case t.isMerged:
		return t.lineNumbers.add(r.Label, func(number int32) error { return addTo(number, r.Label) })
	case r.IsLaterVertex: // the points of one record make one line
		return addTo(next-1, r.ID)
	}
	return addTo(next, r.ID)
}

func (t *tallyTask) usual(p bb.Party, size int, fixed shape) (shape, error) {
	if p == isCounted(t.Settings) {
		s, err := t.matcher.usual(p, size, t.hidingTotal(size, fixed))
		s.columns = fixed.columns
		if s.columns.hasSums && t.Noise != "" {
			return s, errNoisySum
		}
		return s, err
	}
	s, err := t.matcher.usual(p, size, fixed)
	lines := size
	if t.Match == Inside {
		lines = usualZones(size)
	}
	s.lines = cmp.Or(fixed.lines, max(lines, 1))
	return s, err
}

func (t *tallyTask) prepare(ctx context.Context, p bb.Party, fixed shape) (shape, error) {
	if p == isCounted(t.Settings) {
		return t.prepareCounted(ctx, fixed)
	}
	if fixed.lines = cmp.Or(fixed.lines, max(len(t.lines), 1)); fixed.lines < len(t.lines) {
		return shape{}, problem.OverLimit("%d lines do not fit --pad-lines %d", len(t.lines), fixed.lines).
			Hint("raise it to at least the number of lines")
	}
	if err := (tableSize{lines: fixed.lines, bands: t.bands(), groups: 1}).check(); err != nil {
		return shape{}, err
	}
	s, err := t.matcher.prepare(ctx, p, fixed)
	s.lines = fixed.lines
	if within, ok := t.matcher.(*withinMatcher); ok && err == nil && t.Noise != "" {
		err = within.checkOverlap(ctx)
	}
	return s, err
}

func (t *tallyTask) prepareCounted(ctx context.Context, fixed shape) (shape, error) {
	if err := t.groups.checkFits(); err != nil {
		return shape{}, err
	}
	counted := isCounted(t.Settings)
	t.groups.settle(t.MinCount)
	t.columns.groups = len(t.groups.names)
	points := t.matcher.keep(counted, func(r record.Record) bool { return !t.columns.isSplit || t.groups.isShown(r.Number) })
	s, err := t.matcher.prepare(ctx, counted, t.hidingTotal(points, fixed))
	s.columns = t.columns
	if t.Noise != "" {
		t.noise.draw(t.Settings, earlyDraws)
	}
	return s, err
}

// bands returns their number, which is 1 unless the Distance is cut.
func (s Settings) bands() int { return 1 + len(listOf(s.Bands)) }

func (t *tallyTask) shows(p bb.Party, own, fixed shape) sight {
	if p == isCounted(t.Settings) {
		fixed = t.hidingTotal(own.size, fixed)
	}
	size := t.matcher.shows(p, own, fixed)
	size.isCount = false // a tally never calls the count a secret
	more := own.columns.announced()
	if p == hasSites(t.Settings) {
		more = []string{paddable(units.Plural(own.lines, "line"), fixed.lines, padLines)}
	}
	if len(more) == 0 {
		return size
	}
	return sight{text: size.String() + ", and that the table has " + units.List(more)}
}

func (t *tallyTask) warnings(p bb.Party, fixed shape) []string {
	if p == isCounted(t.Settings) {
		return t.groups.warnings(t.MinCount)
	}
	warnings := t.kept.warnings()
	if matcher, ok := t.matcher.(warner); ok {
		warnings = append(warnings, matcher.warnings(p, fixed)...)
	}
	return warnings
}
