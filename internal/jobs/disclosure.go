package jobs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/units"
)

// A disclosure is what a job's answer tells the peer about a party's data.
type disclosure struct {
	// learns completes "The peer will learn", with what follows from the answer.
	learns string
	hides  []secret
}

// A secret is something that a run says it hides. It completes "it will not learn".
// A run makes no such claim in other words, since the privacy tests check each
// secret of each job.
type secret string

const (
	// secretCount holds only if the shape does not show the count either.
	secretCount   secret = "how many points you have"
	secretRows    secret = "your row numbers"
	secretIDs     secret = "your ids"
	secretShared  secret = "whether you too have a point at one of its own corners"
	secretMatches secret = "which of your points are near its own, or how many"
)

// Disclosure says in plain sentences all that the peer will learn. It is empty
// until the Party is prepared. Show it before listening or connecting.
func (p *Party) Disclosure() []string {
	if !p.prepared {
		return nil
	}
	config, me := p.config, p.config.Role.party()
	d := config.disclosure()
	lines := []string{"The peer will learn " + d.learns + "."}

	fixed := config.fixed()
	seen, showsCount := p.task.shows(me, p.shape, fixed)
	if i := slices.Index(d.hides, secretCount); showsCount && i >= 0 {
		seen = strings.TrimSuffix(seen, ")") + "; --pad hides that)"
		d.hides = slices.Delete(d.hides, i, i+1)
	}
	usual, _ := p.task.usual(me, p.shape.size, fixed) // it is the shape's own size
	for _, b := range bounds {
		switch has, want := *b.in(&p.shape), *b.in(&usual); {
		case b.raised == "" || has == 0:
		case has != want:
			seen += ", and " + fmt.Sprintf(b.raised, has, want) + " (--" + b.parameter.Name + " fixes that number)"
		case *b.in(&fixed) != 0:
			seen += fmt.Sprintf(", and your --%s %d", b.parameter.Name, has)
		}
	}
	return append(lines, "It can see "+seen+".", p.meetingDisclosure(), "Beyond what follows from that, it will not learn "+either(d.hides)+".")
}

// disclosure is what the answer tells the peer of a party with complete settings.
func (c Config) disclosure() disclosure {
	if me := c.Role.party(); c.To.includes(me.Peer()) {
		return c.Job.definition().discloses(c.Settings, me)
	}
	hides := []secret{secretCount, secretRows, secretIDs}
	if c.Needs().Zones {
		hides = hides[1:] // it has no points
	}
	return disclosure{"no part of the result", hides}
}

// meetingDisclosure lists what goes to the peer besides the shape.
func (p *Party) meetingDisclosure() string {
	var settings []string
	for _, s := range p.config.list() {
		if s.Value != unset {
			settings = append(settings, s.Name+" "+s.Value)
		}
	}
	system := "that you declare no coordinate system"
	if name := p.card().system; name != "" {
		system = "your file's coordinate system (" + name + "), which may hint at a region"
	}
	return fmt.Sprintf("When you meet, it is also told your role (%s), your settings (%s), %s, and whether the run is within your limits.",
		p.config.Role, strings.Join(settings, ", "), system)
}

// either lists secrets as a sentence does.
func either(secrets []secret) string {
	last := len(secrets) - 1
	if last == 0 {
		return string(secrets[0])
	}
	return units.Join(secrets[:last], ", ") + ", or " + string(secrets[last])
}
