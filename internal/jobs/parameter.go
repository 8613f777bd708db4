package jobs

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Parameter is one field of a Config, as a flag of the command sets it.
type Parameter struct {
	// Name is the flag without its dashes. Kind stands for its value in help. It is
	// empty for a switch, which Set takes as "true" or "false".
	Name, Kind, Usage string
	// Own is set if each party has its own value. The others must match.
	Own bool
	// Repeats is set if it may be given several times, each of which adds to the Config.
	Repeats bool

	// side, unless it is nil, is the only one that may give an Own parameter.
	side *giver

	set   func(c *Config, text string) error
	unset func(c *Config)
	text  func(c *Config) string // what the peer compares; empty if it is not set
	// complete, if there is one, checks the value and supplies its default.
	complete func(*Config) error
	// An ignorable parameter draws a warning, not an error, from a job that does not
	// take it. Released commands rely on that.
	ignorable bool
}

// A giver is one side of a job, by its part in it.
type giver struct {
	name  string
	party func(Settings) bb.Party
}

// suits reports whether the party of c may give p. Any may if c has no Role.
func (p *Parameter) suits(c Config) bool {
	return p.side == nil || c.Role == "" || p.side.party(c.Settings) == c.Role.party()
}

// IsOneSided reports whether only one side of a job gives p.
func IsOneSided(p *Parameter) bool { return p.side != nil }

// OwnPart returns c without the parameters that are the peer's to give.
func OwnPart(c Config) Config {
	for _, p := range Parameters(c.Job) {
		if !p.suits(c) {
			p.unset(&c)
		}
	}
	return c
}

// Set parses text into c.
func (p *Parameter) Set(c *Config, text string) error { return p.set(c, text) }

// Parameters returns what any of the given jobs takes, each name once.
func Parameters(of ...Job) []*Parameter {
	var own []*Parameter
	var methods []Method
	for _, j := range of {
		methods = append(methods, j.definition().methods...)
		for _, p := range j.definition().parameters {
			if !hasParameter(own, p.Name) {
				own = append(own, p)
			}
		}
	}
	return slices.Concat(revealParameter(of), own, []*Parameter{audience, methodParameter(methods), engineParameter(of), pad})
}

func hasParameter(list []*Parameter, name string) bool {
	return slices.ContainsFunc(list, func(p *Parameter) bool { return p.Name == name })
}

// revealParameter returns the one for some jobs, or none if they offer no choice.
func revealParameter(of []Job) []*Parameter {
	in := func(c *Config) *Reveal { return &c.Reveal }
	if len(of) > 1 {
		p := Parameter{Name: "reveal", Kind: "WHAT", Usage: "what is learned: see the job's own help"}
		return []*Parameter{field(p, in, units.Word[Reveal], func(r Reveal) string { return string(r) })}
	}
	if len(of) == 0 || len(of[0].Reveals()) == 0 {
		return nil
	}
	names := of[0].Reveals()
	p := Parameter{Name: "reveal", Usage: "what is learned (default " + string(names[0]) + ")"}
	return []*Parameter{oneOf(p, in, names...)}
}

func methodParameter(methods []Method) *Parameter {
	usage := "fast, or paper for the same answer by the published algorithms, at a far higher cost (default fast)"
	if len(methods) == 1 {
		usage = "this job has only the " + string(methods[0]) + " method"
	}
	return oneOf(Parameter{Name: "method", Usage: usage}, func(c *Config) *Method { return &c.Method }, Fast, Paper)
}

var audience = oneOf(Parameter{Name: "to", Usage: "who gets the result (default both, or the sites' side in a tally, unless the job is for one side; nearest --reveal point requires it)"},
	func(c *Config) *Audience { return &c.To }, ToAlice, ToBob, ToBoth)

func engineParameter(of []Job) *Parameter {
	usage := "mixed moves far fewer bytes on large files; garbled takes fewer round trips"
	if len(of) == 1 {
		usage += " (default " + string(of[0].defaultEngine()) + ")"
	}
	return oneOf(Parameter{Name: "engine", Usage: usage}, func(c *Config) *Engine { return &c.Engine }, Garbled, Mixed)
}

func (j Job) defaultEngine() Engine { return cmp.Or(j.definition().engine, Garbled) }

// chooseAll completes the choices that every job has.
func (s *Settings) chooseAll() error {
	methods := s.Job.definition().methods
	if s.Method == Fast && !slices.Contains(methods, Fast) {
		s.Method = "" // the fastest that there is
	}
	s.Engine = cmp.Or(s.Engine, s.Job.defaultEngine())
	return cmp.Or(
		choose(s.Job, "--method", &s.Method, methods),
		choose(s.Job, "--reveal", &s.Reveal, s.Job.Reveals()),
		s.chooseAudience(),
		choose(s.Job, "--engine", &s.Engine, slices.Sorted(maps.Keys(engines))),
	)
}

// chooseAudience completes To, which some reveals leave no choice of.
func (s *Settings) chooseAudience() error {
	if usual := s.reveal().usual; usual != nil && s.To == "" {
		s.To = Audience(usual(*s).String())
	}
	if s.reveal().only == nil {
		return choose(s.Job, "--to", &s.To, []Audience{ToBoth, ToAlice, ToBob})
	}
	only := Audience(s.reveal().only(*s).String())
	if s.To != "" && s.To != only {
		return problem.BadInput("under --reveal %s only %s gets a result, which contradicts --to %s", s.Reveal, only, s.To).
			Hint("leave out --to, or choose another --reveal")
	}
	s.To = only
	return nil
}

// lacksAudience reports whether s leaves To to a default that a real run must not take.
func (s Settings) lacksAudience() bool {
	isGiven := s.To != ""
	_ = s.chooseAll() // NewParty reports what is wrong
	return !isGiven && s.reveal().needsAudience
}

// checkAudience refuses a run that would give away exact places to a side that nobody chose.
func (s Settings) checkAudience() error {
	if !s.lacksAudience() {
		return nil
	}
	return problem.BadInput("%s needs --to, since a side that gets the result gets exact places of the other's", s.Job).
		Hint("agree on --to alice, bob or both, which is the side that asks; --reveal label or distance gives less")
}

// choose checks that value is one of choices, and makes the first the default.
func choose[T ~string](job Job, flag string, value *T, choices []T) error {
	if *value == "" && len(choices) > 0 {
		*value = choices[0]
	}
	if *value == "" || slices.Contains(choices, *value) {
		return nil
	}
	hint := "leave it out"
	if len(choices) > 0 {
		hint = "choose from: " + units.Join(choices, ", ")
	}
	return problem.BadInput("%s has no %s %q", job, flag, *value).Hint("%s", hint)
}

// field returns p as the parameter of one field, whose zero value is not set.
func field[T comparable](p Parameter, in func(*Config) *T, parse func(string) (T, error), format func(T) string) *Parameter {
	p.set = func(c *Config, text string) (err error) {
		*in(c), err = parse(text)
		return err
	}
	p.unset = func(c *Config) { *in(c) = *new(T) }
	p.text = func(c *Config) string {
		if value := *in(c); value != *new(T) {
			return format(value)
		}
		return ""
	}
	return &p
}

// oneOf is field for one of some words.
func oneOf[T ~string](p Parameter, in func(*Config) *T, words ...T) *Parameter {
	p.Kind = units.Join(words, "|")
	return field(p, in, units.OneOf(words...), func(w T) string { return string(w) })
}

// clone returns a pointer to a copy, or nil for nil.
func clone[T comparable](p *T) *T {
	if p == nil {
		return nil
	}
	return new(*p)
}

func numbers(values ...float64) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = strconv.FormatFloat(v+0, 'f', -1, 64) // -0 + 0 is 0
	}
	return strings.Join(texts, ",")
}
