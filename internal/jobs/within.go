package jobs

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/algos/neighbors"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// Within asks which of a party's records have a point of the peer's within a Distance,
// and perhaps a Time. It reveals RevealOwn, those records; RevealCount, their number;
// RevealAny, whether there is one; or RevealLabel, the distinct ids in reach of each record.
const Within Job = "within"

var withinJob = definition{
	job: Within,
	reveals: []reveal{
		{name: RevealOwn, discloses: withinDisclosure("which of its records have %s, and so %s you have points and have none. " + denserIsFiner)},
		{name: RevealCount, discloses: withinDisclosure("how many of its records have %s; records chosen for it can make that number spell out %s you have points")},
		{name: RevealAny, discloses: withinDisclosure("whether any of its records has %s, which tests one guess at %s you have a point")},
		{name: RevealLabel, discloses: partnersDisclosure, ids: sendsNamedIDs},
	},
	methods:    []Method{Fast},
	engine:     Mixed,
	parameters: []*Parameter{metric, distance, window, slots},
	needs: func(s Settings, _ bb.Party) Needs {
		if s.Time != nil {
			return Needs{Distances: true, Times: true, Window: *s.Time}
		}
		return Needs{Distances: true}
	},
	sample:  sample{values: []sampleValue{{parameter: distance, text: "100"}}},
	newTask: newWithinTask,
}

// withinDisclosure fills the two gaps of a format: what counts as near, and what that tells.
func withinDisclosure(format string) func(Config) disclosure {
	return func(c Config) disclosure {
		reach, where := reachOf(c)
		return disclosure{
			learns: fmt.Sprintf(format, "one of yours within "+reach, where),
			hides:  []secret{secretCount, secretRows, secretIDs, secretMatches},
		}
	}
}

// reachOf words how near counts, and what it tells of a point that is.
func reachOf(c Config) (reach, where string) {
	if c.Time == nil {
		return c.spell(c.Distance), "where"
	}
	return c.spell(c.Distance) + " and " + units.Duration(*c.Time), "where and when"
}

func partnersDisclosure(c Config) disclosure {
	reach, where := reachOf(c)
	return disclosure{
		learns: fmt.Sprintf("for each of its records, the ids of your points within %s, and so %s each id was and was not. %s", reach, where, denserIsFiner),
		hides:  []secret{secretCount, secretRows, secretRepeats},
	}
}

var window = field(Parameter{
	Name: "time", Kind: "T", Usage: "count a point only if it is also this near in time, as in 600s, 10m, 2h or 3d",
	complete: func(c *Config) error {
		if c.Time = clone(c.Time); c.Time != nil && (*c.Time < 0 || *c.Time%time.Second != 0) {
			return problem.BadInput("--time %v is not a whole number of seconds, zero or more", *c.Time).
				Hint("write it as in 600s, 10m, 2h or 3d")
		}
		return nil
	},
}, func(c *Config) **time.Duration { return &c.Time }, parseWindow, func(d *time.Duration) string { return numbers(d.Seconds()) + "s" })

func parseWindow(text string) (*time.Duration, error) {
	text = strings.TrimSpace(text)
	var days time.Duration
	var err error
	if before, after, ok := strings.Cut(text, "d"); ok {
		days, err = time.ParseDuration(before + "h")
		text = cmp.Or(after, "0s")
	}
	rest, restErr := time.ParseDuration(text)
	if err != nil || restErr != nil || days < 0 || rest < 0 || days > (math.MaxInt64-rest)/24 || strings.Trim(text, "+-0") == "" {
		return nil, problem.BadInput("not a length of time").
			Hint("give a number of zero or more and a unit, as in 600s, 10m, 2h or 3d")
	}
	return new(24*days + rest), nil
}

// Times lie between these.
var (
	firstTime = time.Date(1499, time.December, 31, 0, 0, 0, 0, time.UTC)
	lastTime  = time.Date(2502, time.January, 1, 0, 0, 0, 0, time.UTC)
)

// A timed question starts with more slots, so that most tracks of a fix a second take the
// usual shape. The longer the Distance is in steps of the grid, the more that takes.
const farSteps = 25_000

type withinTask struct{ asking }

func withinQuestion(s Settings) (neighbors.Question, error) {
	if s.Distance == nil {
		return neighbors.Question{}, problem.BadInput("within needs --distance").
			Hint("agree with the peer how near counts, as in --distance 50")
	}
	q := neighbors.Question{Distance: s.Distance.Value, Any: true, Timed: s.Time != nil}
	if q.Timed {
		q.Window = int64(*s.Time / time.Second)
	}
	return q, nil
}

func newWithinTask(s Settings) (task, error) {
	if s.Reveal == RevealLabel {
		return newPartnersTask(s)
	}
	q, err := withinQuestion(s)
	if err != nil {
		return nil, err
	}
	t := &withinTask{newAsking(s, q)}
	if q.Timed {
		t.usualSlots = forAnySize(16)
		if q.Distance > farSteps*t.question.Space.Resolution() {
			t.usualSlots = forAnySize(32)
		}
	}
	return t, nil
}

func (t *withinTask) add(p bb.Party, r *record.Record) error {
	if t.question.Timed && (r.Unix < firstTime.Unix() || r.Unix > lastTime.Unix()) {
		return problem.BadInput("a time is not between the years 1500 and 2500").
			Hint("correct it, or leave the record out")
	}
	return t.records.add(p, r)
}

func (t *withinTask) run(m bb.Machine, shapes [2]shape) (outcomes [2]outcome) {
	holders := t.holders(shapes)
	for _, p := range t.To.members() {
		outcomes[p] = revealMatches(m, p, t.Reveal, neighbors.Within(m, t.question, p, holders), func(lane int) (Match, bool) {
			return t.matchIn(p, holders[p], lane)
		})
	}
	return outcomes
}

// matchIn returns the record of p's that asks in a lane, unless that is padding.
func (t *withinTask) matchIn(p bb.Party, holder neighbors.Holder, lane int) (Match, bool) {
	i := holder.Asker(lane)
	if i < 0 {
		return Match{}, false
	}
	match := Match{Site: t.site(p, i)}
	if t.question.Timed {
		match.Time = time.Unix(t.all[p][i].Unix, 0).UTC()
	}
	return match, true
}
