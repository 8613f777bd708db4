// Package jobs holds the questions that two parties can ask of their private
// points, and runs them.
//
// Each job is one value that describes itself, and [All] lists them. Four are presets of
// package join, and each of the others has a file of its name.
// A driver such as the smcgeo command needs to know no job by name:
// it offers a job's [Parameters], reads a file as [NeedsOf] says, and shows the
// [Party.Disclosure].
//
// Package smcgeo gives most types here a public name. What only the command needs is a function.
//
// Errors name the command's flags, which have the names of the fields here.
package jobs

// Version is the release. Two parties must run the same one.
const Version = "0.4.0"
