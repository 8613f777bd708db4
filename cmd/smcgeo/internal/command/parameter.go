package command

import (
	"cmp"

	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/jobs"
)

// addParameter declares the flag of one of a job's parameters.
func addParameter(flags *pflag.FlagSet, p *jobs.Parameter, config *jobs.Config) {
	value := option.Func(cmp.Or(p.Kind, "bool"), func(text string) error { return p.Set(config, text) })
	if p.Repeats {
		value = option.Repeated(value)
	}
	if p.Own {
		flags.Var(value, p.Name, p.Usage)
	} else {
		option.AddShared(flags, value, p.Name, p.Usage)
	}
	if p.Kind == "" {
		flags.Lookup(p.Name).NoOptDefVal = "true"
	}
}
