// Package lpn holds the sizes of silent OT: the parameters of its assumption,
// learning parity with regular noise, and the order in which its trees are
// made. They depend on nothing but the number of OTs asked for, so both parties
// and the counting machine agree on them without a word.
package lpn

import "github.com/smcgeo/smcgeo/internal/engine/column"

// Rows is how many places of the secret each output sums.
const Rows = 10

// Base is how many correlated OTs start silent OT. It is the published figure
// for the first Set, which has 128 more than that Set needs: they are for a
// check against a malicious sender, and are dropped here.
const Base = 87_264

// MaxDepth is the greatest Depth of any Set.
const MaxDepth = 11

// A Set is the shape of one round.
type Set struct {
	Secret int // the length of the secret, a power of two
	Trees  int // the number of blocks, each with one noisy place
	Depth  int // a block has 2^Depth outputs
}

// ladder has the Set of each round, and the last serves all later rounds.
//
// These are the sets b9 to b11 of docs/lpn-security.md in emp-toolkit/emp-ot at
// commit 0cfe228, which rates them at 144, 141 and 142 bits against the
// best known attack. The ratings move in steps, so a changed figure needs a new
// rating.
//
// The ladder stops at a secret of 4 MiB. The next set would save a few bytes, but
// every output reads the secret at random, and a larger one falls out of the cache.
var ladder = [...]Set{
	{Secret: 1 << 16, Trees: 2400, Depth: 9},
	{Secret: 1 << 17, Trees: 2800, Depth: 10},
	{Secret: 1 << 18, Trees: 3800, Depth: MaxDepth},
}

// SetOf returns the Set of a round. The first round is 0.
func SetOf(round int) Set { return ladder[min(round, len(ladder)-1)] }

// Leaves returns the number of outputs of one tree.
func (s Set) Leaves() int { return 1 << s.Depth }

// Needs returns how many OTs a round uses up: one for each place of the secret,
// and one for each level of each tree.
func (s Set) Needs() int { return s.Secret + s.Trees*s.Depth }

// TreeBytes returns the size of one tree's part of a message.
func (s Set) TreeBytes() int { return s.Depth * column.LabelSize }

// treesFor returns how many trees it takes to make n outputs.
func (s Set) treesFor(n int) int { return (n + s.Leaves() - 1) >> s.Depth }
