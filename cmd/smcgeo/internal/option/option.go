// Package option has the kinds of flag that the commands share.
package option

import (
	"time"

	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

// A checked is a flag that is checked as it is parsed, and remembers how it was
// typed.
type checked struct {
	set        func(string) error
	kind, text string
}

// Func returns a flag that passes its text to set. Help shows kind after its name.
func Func(kind string, set func(string) error) pflag.Value { return &checked{set: set, kind: kind} }

// Checked returns a flag that parses into value.
func Checked[T any](value *T, kind string, parse func(string) (T, error)) pflag.Value {
	return Func(kind, func(text string) (err error) {
		*value, err = parse(text)
		return err
	})
}

// Text returns a flag that keeps its text, if that parses.
func Text[T any](text *string, kind string, parse func(string) (T, error)) pflag.Value {
	return Func(kind, func(given string) error {
		*text = given
		_, err := parse(given)
		return err
	})
}

func (c *checked) String() string { return c.text }
func (c *checked) Type() string   { return c.kind }

func (c *checked) Set(text string) error {
	c.text = text
	return c.set(text)
}

// Choice returns a flag that takes one of the given words.
func Choice[T ~string](value *T, words ...T) pflag.Value {
	return Checked(value, units.Join(words, "|"), units.OneOf(words...))
}

// Word returns a flag that takes any text but none.
func Word[T ~string](value *T, kind string) pflag.Value { return Checked(value, kind, units.Word[T]) }

// ParseDuration reads a length of time above zero.
func ParseDuration(text string) (time.Duration, error) {
	d, err := time.ParseDuration(text)
	if err != nil || d <= 0 {
		return 0, problem.BadInput("not a length of time").
			Hint("give a number above zero and a unit, as in 30s, 10m or 2h")
	}
	return d, nil
}
