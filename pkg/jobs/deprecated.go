package jobs

import "github.com/smcgeo/smcgeo/internal/jobs"

// Needs is what a run asks of one party's input.
//
// Deprecated: smcgeo.Load reads a file as the job needs it.
type Needs = jobs.Needs

// A Parameter is one field of a Config, as a flag of the command sets it.
//
// Deprecated: Only the command needs it. Set the field.
type Parameter = jobs.Parameter

// Parameters returns what any of the given jobs takes, each name once.
//
// Deprecated: Only the command needs it. Set the fields of a Config.
func Parameters(of ...Job) []*Parameter { return jobs.Parameters(of...) }

// Ignored returns a warning for each parameter that is set to no effect. Given both
// parties' Configs, it passes over one that has an effect for either.
//
// Deprecated: A Party's Warnings include these.
func Ignored(configs ...Config) []string { return jobs.Ignored(configs...) }
