package jobs

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

// A Parameter is one field of a Config, as a flag of the command sets it.
type Parameter struct {
	// Name is the flag without its dashes. Kind stands for its value in help. It is
	// empty for a switch, which Set takes as "true" or "false".
	Name, Kind, Usage string
	// Own is set if each party has its own value. The others must match.
	Own bool

	set  func(c *Config, text string) error
	text func(c *Config) string // what the peer compares; empty if it is not set
	// complete, if there is one, checks the value and supplies its default.
	complete func(*Config) error
	// An ignorable parameter draws a warning, not an error, from a job that does not
	// take it. Released commands rely on that.
	ignorable bool
}

// Set parses text into c.
func (p *Parameter) Set(c *Config, text string) error { return p.set(c, text) }

// Parameters returns what any of the given jobs takes, each name once.
func Parameters(of ...Job) (list []*Parameter) {
	var every definition
	for _, j := range of {
		d := j.definition()
		every.reveals = append(every.reveals, d.reveals...)
		every.methods = append(every.methods, d.methods...)
		for _, p := range d.parameters {
			if !every.takes(p.Name) {
				every.parameters = append(every.parameters, p)
			}
		}
	}
	if reveal := revealOf(&every); len(of) > 1 {
		list = append(list, field(Parameter{Name: reveal.Name, Kind: "WHAT", Usage: "what is learned: see the job's own help"},
			func(c *Config) *Reveal { return &c.Reveal }, units.Word[Reveal], func(r Reveal) string { return string(r) }))
	} else if len(every.reveals) > 0 {
		list = append(list, reveal)
	}
	return slices.Concat(list, every.parameters, []*Parameter{audience, methodOf(&every), engine, pad})
}

// takes reports whether d has a parameter of that name.
func (d *definition) takes(name string) bool {
	common := []*Parameter{revealOf(d), audience, methodOf(d), engine, pad}
	return slices.ContainsFunc(append(common, d.parameters...), func(p *Parameter) bool { return p.Name == name })
}

func revealOf(d *definition) *Parameter {
	p := Parameter{Name: "reveal"}
	if len(d.reveals) > 0 {
		p.Usage = "what is learned (default " + string(d.reveals[0]) + ")"
	}
	return oneOf(p, func(c *Config) *Reveal { return &c.Reveal }, d.reveals...)
}

func methodOf(d *definition) *Parameter {
	usage := "fast, or paper for the same answer by the published algorithms, at a far higher cost (default fast)"
	if len(d.methods) == 1 {
		usage = "this job has only the " + string(d.methods[0]) + " method"
	}
	return oneOf(Parameter{Name: "method", Usage: usage}, func(c *Config) *Method { return &c.Method }, Fast, Paper)
}

var audience = oneOf(Parameter{Name: "to", Usage: "who gets the result (default both)"},
	func(c *Config) *Audience { return &c.To }, ToAlice, ToBob, ToBoth)

var engine = oneOf(Parameter{
	Name: "engine", Usage: "garbled, or mixed for far less traffic in more round trips, on large files (default garbled)",
}, func(c *Config) *Engine { return &c.Engine }, Garbled, Mixed)

// chooseAll completes the choices that every job has.
func (s *Settings) chooseAll(d *definition) error {
	if s.Method == Fast && !slices.Contains(d.methods, Fast) {
		s.Method = "" // the fastest that there is
	}
	err := cmp.Or(choose(s.Job, "--method", &s.Method, d.methods), choose(s.Job, "--reveal", &s.Reveal, d.reveals))
	if d.audience != nil && err == nil {
		if only := d.audience(*s); only != "" && cmp.Or(s.To, only) != only {
			err = problem.BadInput("under --reveal %s only %s gets a result, which contradicts --to %s", s.Reveal, only, s.To).
				Hint("leave out --to, or choose another --reveal")
		} else {
			s.To = cmp.Or(s.To, only)
		}
	}
	return cmp.Or(
		err,
		choose(s.Job, "--to", &s.To, []Audience{ToBoth, ToAlice, ToBob}),
		choose(s.Job, "--engine", &s.Engine, slices.Sorted(maps.Keys(engines))),
	)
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
