package jobs

import (
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/geometry/plane"
	"github.com/smcgeo/smcgeo/internal/problem"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A hull that is flat in degrees is taken in one of two frames; see [plane.Frames]. It is the
// turned one if the points of both parties fit in under 180 degrees there, and only there.
// Neither party knows that, so each brings its points in both, and the circuit chooses.

// A frame is one of those. Any other hull has only the usual one.
type frame int

const (
	usualFrame frame = iota
	turnedFrame
)

// polarLatitude is where a flat hull of points that fit in neither frame begins to be refused,
// since it leaves out the pole that they lie round.
const polarLatitude = 60

const centerOnThePole = "agree on --center 0,90 in the north, or --center 0,-90 in the south, for the great-circle hull"

var (
	errOwnRoundPole = problem.BadInput("the points lie round a pole, which a hull that is flat in degrees leaves out").
			Hint(centerOnThePole)
	errBothRoundPole = problem.BadInput("the two sides' points together lie round a pole, which a hull that is flat in degrees leaves out").
				Hint(centerOnThePole)
)

func (s Settings) isFlatInDegrees() bool { return s.Grid.CRS() == geo.LonLat && s.Center == nil }

// hasTwoFrames reports whether the settings leave the choice of frame open.
func (s Settings) hasTwoFrames() bool {
	return s.isFlatInDegrees() && plane.NewFrames(s.Grid).CanCross()
}

// withFrame is the disclosure of a reveal of the hull, with what the choice of frame adds to it.
func withFrame(d disclosure.Answer) func(Config) disclosure.Answer {
	return func(c Config) disclosure.Answer {
		whole := d
		if c.hasTwoFrames() {
			whole.Learns += ". It may also learn whether both sides' points fit in under 180 degrees across longitude 180, " +
				"where the hull is then taken, or lie round a pole, which leaves it no result. " +
				fmt.Sprintf("The latter tells it that all your points are beyond %d degrees of latitude, and towards which pole", polarLatitude)
		}
		return whole
	}
}

// An extent is all that the choice of frame needs of one party's points.
type extent struct {
	plane.Span
	// allNorth and allSouth say that no point is short of that pole's polarLatitude.
	allNorth, allSouth bool
}

// noteExtent takes p's extent from some places of its own, among which are the outermost of
// each hemisphere. It refuses them if they lie round a pole.
func (t *hullTask) noteExtent(p bb.Party, places []geo.Point) error {
	if !t.isFlatInDegrees() {
		return nil
	}
	e := extent{
		Span:     t.frames.SpanOf(places),
		allNorth: !slices.ContainsFunc(places, func(q geo.Point) bool { return t.Grid.Place(q).Y <= polarLatitude }),
		allSouth: !slices.ContainsFunc(places, func(q geo.Point) bool { return t.Grid.Place(q).Y >= -polarLatitude }),
	}
	if (e.allNorth || e.allSouth) && !t.frames.FitsUsual(e.Span) && !t.frames.FitsTurned(e.Span) {
		return errOwnRoundPole
	}
	t.own[p].extent = e
	return nil
}

// inFrame returns where a flat point of the usual frame lies in f.
func (t *hullTask) inFrame(f frame, flat geo.Point) geo.Point {
	if f == turnedFrame {
		return t.frames.Turn(flat)
	}
	return flat
}

// heldAt returns the flat points, in the usual frame, at which p has records and which lie at a
// point of f.
func (t *hullTask) heldAt(p bb.Party, f frame, point geo.Point) []geo.Point {
	flats := []geo.Point{point}
	if f == turnedFrame {
		flats = t.frames.TurnBack(point)
	}
	return slices.DeleteFunc(flats, func(flat geo.Point) bool { return len(t.own[p].copies[flat]) == 0 })
}

// A choice is the masked choice of frame, in one lane. It is nil if there is only one frame.
type choice struct{ isTurned, isRoundPole bb.Bit }

// chooseFrame joins the parties' extents, and tests them as [plane.Frames] does.
func (t *hullTask) chooseFrame(m bb.Machine) *choice {
	if !t.twoFrames {
		return nil
	}
	xs := func(of func(extent) uint32) (both [2]bb.Word) {
		for _, p := range parties {
			both[p] = bb.Input(m, p, 1, t.Grid.Bits(), func(int) uint64 { return uint64(of(t.own[p].extent)) })
		}
		return both
	}
	flags := func(of func(extent) bool) (both []bb.Bit) {
		for _, p := range parties {
			both = append(both, bb.InputBit(m, p, 1, func(int) bool { return of(t.own[p].extent) }))
		}
		return both
	}
	least, greatest := xs(func(e extent) uint32 { return e.Least }), xs(func(e extent) uint32 { return e.Greatest })
	leastEast, greatestWest := xs(func(e extent) uint32 { return e.LeastEast }), xs(func(e extent) uint32 { return e.GreatestWest })
	allNorth, allSouth := flags(func(e extent) bool { return e.allNorth }), flags(func(e extent) bool { return e.allSouth })

	isTurned, isRoundPole := bb.Call(m, "frame", func(c *bb.Builder) bb.Pair[bb.Bit, bb.Bit] {
		lesser := func(x [2]bb.Word) bb.Word { return bb.Select(c, c.Less(x[0], x[1]), x[0], x[1]) }
		greater := func(x [2]bb.Word) bb.Word { return bb.Select(c, c.Less(x[0], x[1]), x[1], x[0]) }
		// reaches reports whether to lies so many steps past from, or more.
		reaches := func(from, to bb.Word, steps int64) bb.Bit {
			end := c.Add(from, bb.Const(uint64(steps), len(from)))
			return c.Not(c.Less(to.Resize(len(end)), end))
		}
		isWide := reaches(lesser(least), greater(greatest), t.frames.Under180()+1)
		fitsTurned := reaches(greater(greatestWest), lesser(leastEast), t.frames.Over180())
		isPolar := c.Or(c.And(allNorth...), c.And(allSouth...))
		return bb.PairOf(c.And(isWide, fitsTurned), c.And(isWide, c.Not(fitsTurned), isPolar))
	}).Split()
	return &choice{isTurned, isRoundPole}
}

// pick returns the owner's masked points in the chosen frame, given those of the usual one. A
// turned point may be off the grid if its frame cannot be chosen.
func (ch *choice) pick(m bb.Machine, owner bb.Party, usual bb.Point, turnedAt func(lane int) geo.Point) bb.Point {
	if ch == nil {
		return usual
	}
	lanes, bits := bb.Len(usual), len(usual.X)
	turned := bb.InputPoints(m, owner, lanes, bits, func(lane int) geo.Point {
		point := turnedAt(lane)
		point.X &= 1<<bits - 1
		return point
	})
	isTurned := bb.Repeat(ch.isTurned, lanes)
	return bb.Call(m, "select", func(c *bb.Builder) bb.Point { return bb.Select(c, isTurned, turned, usual) })
}

// blankRoundPole returns an answer, or zeros if the points lie round a pole.
func blankRoundPole[R bb.Record[R]](m bb.Machine, ch *choice, answer R) R {
	if ch == nil {
		return answer
	}
	isRoundPole := bb.Repeat(ch.isRoundPole, bb.Len(answer))
	return bb.Call(m, "mask", func(c *bb.Builder) R { return bb.Mask(c, c.Not(isRoundPole), answer) })
}

// tell reveals to a member of the audience whether there is a result, and the frame if that
// result has corners. It returns the outcome of a result that is made in that frame.
func (t *hullTask) tell(m bb.Machine, p bb.Party, ch *choice, result func(frame) (Result, error)) outcome {
	if ch == nil {
		return func() (Result, error) { return result(usualFrame) }
	}
	bits := bb.Word{ch.isRoundPole}
	if t.Reveal == RevealOwn || t.Reveal == RevealAll {
		bits = append(bits, ch.isTurned)
	}
	told := bb.Reveal(m, p, bits)
	return func() (Result, error) {
		isRoundPole, f := told[0]&1 == 1, frame(told[0]>>1)
		if isRoundPole {
			return Result{}, errBothRoundPole
		}
		return result(f)
	}
}
