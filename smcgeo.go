// Package smcgeo lets two parties compute geometry on their private points, and
// learn only the answer that they agreed on.
//
// Each side gets a [Party]: from its files with [Load], or from [NewParty], to which it
// adds points and which it then prepares. It meets the other over a connection from
// package transport, and runs the [Session]. Several runs may share a process. Nothing
// here prints or exits.
//
// Both parties are trusted to run this code unchanged, and not to forget what they see.
// The types here are aliases: follow one to read of its fields and methods.
package smcgeo

import (
	"context"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/record"
)

// Version is the release. Two parties must run the same one.
const Version = jobs.Version

// What the two parties agree on.
type (
	Settings = jobs.Settings
	Job      = jobs.Job
	Method   = jobs.Method
	Reveal   = jobs.Reveal
	Metric   = jobs.Metric
	Audience = jobs.Audience
	Engine   = jobs.Engine
	Length   = jobs.Length
)

// One party's part in a run.
type (
	Config  = jobs.Config
	Role    = jobs.Role
	Party   = jobs.Party
	Session = jobs.Session
	Record  = record.Record
	Outline = record.Outline
	Period  = record.Period
	Amount  = record.Amount
	Split   = record.Split
	Span    = record.Span
)

// What a party learns, and what that takes.
type (
	Result   = jobs.Result
	Side     = record.Side
	Site     = record.Site
	Table    = join.Table
	Axis     = join.Axis
	Line     = join.Line
	Cell     = join.Cell
	Total    = join.Total
	Sum      = join.Sum
	Match    = join.Row
	Neighbor = jobs.Neighbor
	Box      = jobs.Box
	Node     = jobs.Node
	Stats    = jobs.Stats
	Cost     = jobs.Cost
	Size     = jobs.Size
)

// The jobs.
const (
	Tally    = jobs.Tally    // counts and sums of the peer's points, by site and group
	Within   = jobs.Within   // which points have one of the peer's nearby
	Nearest  = jobs.Nearest  // the peer's nearest point to each
	Inside   = jobs.Inside   // the zone of the peer's that holds each point
	Hull     = jobs.Hull     // the convex hull
	ANN      = jobs.ANN      // all nearest neighbours
	Closest  = jobs.Closest  // the closest pair
	Quadtree = jobs.Quadtree // the compressed quadtree
	WSPD     = jobs.WSPD     // the well-separated pair decomposition
)

// What a party may learn.
const (
	RevealOwn      = jobs.RevealOwn
	RevealAll      = jobs.RevealAll
	RevealCount    = jobs.RevealCount
	RevealPoint    = jobs.RevealPoint
	RevealLabel    = jobs.RevealLabel
	RevealSide     = jobs.RevealSide
	RevealDistance = jobs.RevealDistance
	RevealArea     = jobs.RevealArea
	RevealAny      = jobs.RevealAny
)

// The methods, engines, metrics, audiences, roles, sides and spans.
const (
	Fast, Paper              = jobs.Fast, jobs.Paper
	Garbled, Mixed           = jobs.Garbled, jobs.Mixed
	Ellipsoid, Sphere, Plane = jobs.Ellipsoid, jobs.Sphere, jobs.Plane
	ToBoth, ToAlice, ToBob   = jobs.ToBoth, jobs.ToAlice, jobs.ToBob
	Alice, Bob               = jobs.Alice, jobs.Bob
	Own, Peer                = record.Own, record.Peer
	Day, Week, Month, Year   = record.Day, record.Week, record.Month, record.Year
)

// Always returns the Period whose ends are both open.
func Always() Period { return record.Always }

// NewParty checks config and returns a Party without points.
func NewParty(config Config) (*Party, error) { return jobs.NewParty(config) }

// Estimate predicts the Cost of a run without any data or peer.
func Estimate(ctx context.Context, settings Settings, alice, bob Size) (Cost, error) {
	return jobs.Estimate(ctx, settings, alice, bob)
}
