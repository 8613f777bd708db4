// Package jobs has the names of package smcgeo, which is the one to start with, but
// for Load. So a program that imports only this one is spared the readers of files.
package jobs

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/jobs"
)

// Version is the release. Two parties must run the same one.
const Version = jobs.Version

// These types are those of package smcgeo.
type (
	Audience = jobs.Audience
	Box      = jobs.Box
	Config   = jobs.Config
	Cost     = jobs.Cost
	Engine   = jobs.Engine
	Job      = jobs.Job
	Length   = jobs.Length
	Match    = jobs.Match
	Method   = jobs.Method
	Metric   = jobs.Metric
	Neighbor = jobs.Neighbor
	Node     = jobs.Node
	Party    = jobs.Party
	Result   = jobs.Result
	Reveal   = jobs.Reveal
	Role     = jobs.Role
	Session  = jobs.Session
	Settings = jobs.Settings
	Side     = jobs.Side
	Site     = jobs.Site
	Size     = jobs.Size
	Stats    = jobs.Stats
	Zone     = jobs.Zone
	Entry    = jobs.Entry
	Table    = jobs.Table
	Line     = jobs.Line
	Cell     = jobs.Cell
)

// These constants are those of package smcgeo.
const (
	Tally                   = jobs.Tally
	Within, Nearest, Inside = jobs.Within, jobs.Nearest, jobs.Inside
	Hull, ANN, Closest      = jobs.Hull, jobs.ANN, jobs.Closest
	Quadtree, WSPD          = jobs.Quadtree, jobs.WSPD

	RevealOwn, RevealAll, RevealCount     = jobs.RevealOwn, jobs.RevealAll, jobs.RevealCount
	RevealPoint, RevealLabel, RevealSide  = jobs.RevealPoint, jobs.RevealLabel, jobs.RevealSide
	RevealDistance, RevealArea, RevealAny = jobs.RevealDistance, jobs.RevealArea, jobs.RevealAny

	Alice, Bob, Own, Peer       = jobs.Alice, jobs.Bob, jobs.Own, jobs.Peer
	Fast, Paper, Garbled, Mixed = jobs.Fast, jobs.Paper, jobs.Garbled, jobs.Mixed
	ToBoth, ToAlice, ToBob      = jobs.ToBoth, jobs.ToAlice, jobs.ToBob
	Plane, Sphere               = jobs.Plane, jobs.Sphere
)

// All returns every job.
func All() []Job { return jobs.All() }

// Find returns the job of that name.
func Find(name string) (Job, error) { return jobs.Find(name) }

// NewParty checks config and returns a Party without points.
func NewParty(config Config) (*Party, error) { return jobs.NewParty(config) }

// Estimate predicts the Cost of a run without any data or peer.
func Estimate(settings Settings, alice, bob Size) (Cost, error) {
	return EstimateContext(context.Background(), settings, alice, bob)
}

// EstimateContext is Estimate, cut short when ctx ends.
func EstimateContext(ctx context.Context, settings Settings, alice, bob Size) (Cost, error) {
	return jobs.Estimate(ctx, settings, alice, bob)
}
