package jobs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

// A sight is what the size of a party's shape tells the peer.
type sight struct {
	// text completes "It can see". Any remarks follow it in brackets.
	text    string
	remarks []string
	// isCount is set if that is the number of the party's points.
	isCount bool
	// more, unless it is empty, is another thing that it can see.
	more string
}

func (s sight) String() string {
	if len(s.remarks) == 0 {
		return s.text
	}
	return s.text + " (" + strings.Join(s.remarks, "; ") + ")"
}

// paddable words an amount that the peer sees, which a parameter has fixed or could fix.
func paddable(amount string, fixed int, by *Parameter) string {
	if fixed > 0 {
		return "at most " + amount
	}
	return fmt.Sprintf("%s (--%s shows a bound instead)", amount, by.Name)
}

// Disclosure says in plain sentences all that the peer will learn. It is empty
// until the Party is prepared. Show it before listening or connecting.
func (p *Party) Disclosure() []string {
	if !p.prepared {
		return nil
	}
	config := p.config
	if t, ok := p.task.(joinTask); ok {
		config = config.withGroups(t.join.Groups) // which the records may have given
	}
	return p.disclosureUnder(config)
}

// withGroups returns a complete Config with other groups in each of its Splits.
func (c Config) withGroups(of func(split int) []string) Config {
	c.Splits = slices.Clone(c.Splits)
	for i := range c.Splits {
		c.Splits[i].Groups = of(i)
	}
	return c
}

func (p *Party) disclosureUnder(config Config) []string {
	d := config.answer()
	size := p.task.shows(p.config.Role.party(), p.shape, p.config.fixed())
	hides := d.Hides
	if p.shape.HasShapes && config.To.includes(config.Role.party().Peer()) {
		d.Learns += ". Every place on your lines and in your areas counts here as a point of yours"
	}
	if size.isCount && slices.Contains(hides, disclosure.Count) {
		size.remarks = append(size.remarks, "--pad hides that")
		hides = slices.DeleteFunc(slices.Clone(hides), func(s disclosure.Secret) bool { return s == disclosure.Count })
	}
	seen := []string{size.String()}
	if size.more != "" {
		seen = append(seen, size.more)
	}
	seen = append(seen, p.layoutDisclosure()...)
	return []string{
		"The peer will learn " + d.Learns + ".",
		"It can see " + strings.Join(seen, ", and ") + ".",
		p.meetingDisclosure(),
		"Beyond what follows from that, it will not learn " + either(hides) + ". " + condition,
	}
}

// condition is what every promise rests on. The protocol is secure against a peer that
// follows it, and against no other.
const condition = "That holds only if the peer runs this program unchanged: a changed one can learn more, even your exact places."

// answer is what the result tells the peer of a party with complete settings.
func (c Config) answer() disclosure.Answer {
	if c.To.includes(c.Role.party().Peer()) {
		return c.reveal().discloses(c)
	}
	nothing := disclosure.Answer{Learns: "no part of the result", Hides: disclosure.CountAndNames}
	if needs := NeedsOf(c); needs.Zones || needs.Sites {
		nothing.Hides = disclosure.Names // it has no points to count, or its lines count them
	}
	return nothing
}

// exactWarnings returns the part of d that a user must see even if the rest is not shown.
func exactWarnings(d disclosure.Answer) []string {
	if d.Exact == "" {
		return nil
	}
	return []string{problem.Text("the peer will get the exact place of "+d.Exact, d.Safer)}
}

// layoutDisclosure lists what the party's shape shows besides its size.
func (p *Party) layoutDisclosure() (seen []string) {
	fixed := p.config.fixed()
	fixed.HasShapes = p.shape.HasShapes
	usual, _ := p.task.usual(p.config.Role.party(), p.shape.Size, fixed) // it is the shape's own size
	switch {
	case !fixed.HasShapes:
	case p.showsAreas(usual):
		seen = append(seen, "that you have areas, but not which records those are")
	default:
		seen = append(seen, "that you have lines or areas, but not which records those are")
	}
	for _, b := range p.config.Job.bounds() {
		has, want := *b.in(&p.shape), *b.in(&usual)
		if b.parameter == padOverlap && p.onlyAreasOverlap() {
			b.layout = overlapOfAreas
		}
		switch {
		case b.layout == nil || has == 0:
		case b.parameter == nil:
			seen = append(seen, b.layout(has, want))
		case has != want:
			seen = append(seen, fmt.Sprintf("%s (--%s fixes that number)", b.layout(has, want), b.parameter.Name))
		case *b.in(&fixed) != 0:
			seen = append(seen, fmt.Sprintf("your --%s %d", b.parameter.Name, has))
		default:
			seen = append(seen, b.layout(has, want))
		}
	}
	return seen
}

// onlyAreasOverlap reports whether other sites that reach one place take slots instead.
func (p *Party) onlyAreasOverlap() bool { return p.config.Distance != nil }

// showsAreas reports whether the party's shape is unusual in a way that lines alone never are.
func (p *Party) showsAreas(usual shape) bool {
	return p.shape.Depth > usual.Depth || p.onlyAreasOverlap() && p.shape.Overlap > usual.Overlap
}

// meetingDisclosure lists what goes to the peer besides the shape.
func (p *Party) meetingDisclosure() string {
	var settings []string
	for _, s := range p.config.spelt() {
		settings = append(settings, s.Name+" "+s.Value)
	}
	told := []string{fmt.Sprintf("your role (%s)", p.config.Role), fmt.Sprintf("your settings (%s)", strings.Join(settings, ", ")), p.systemDisclosure()}
	if p.needs.Periods {
		told = append(told, "that your records have periods, but none of their dates")
	}
	switch p.clock() {
	case zonedTimes:
		told = append(told, "that your times have a stated zone, but not which")
	case localTimes:
		told = append(told, "that your times are local, with no zone")
	}
	return "When you meet, it is also told " + strings.Join(told, ", ") + ", and whether the run is within your limits."
}

func (p *Party) systemDisclosure() string {
	c := p.card()
	switch {
	case c.system != "":
		return fmt.Sprintf("the coordinate system of your points (%s, %s), which may hint at a region", c.system, c.kind)
	case c.kind == Degrees:
		return "that your points are in degrees"
	case c.kind == Projected:
		return "that your file declares a projection, but not which"
	}
	return "that you declare no coordinate system, and are not known to have degrees"
}

// either lists secrets as a sentence does.
func either(secrets []disclosure.Secret) string {
	last := len(secrets) - 1
	if last == 0 {
		return string(secrets[0])
	}
	return units.Join(secrets[:last], ", ") + ", or " + string(secrets[last])
}
