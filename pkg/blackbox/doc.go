// Package blackbox runs data-oblivious algorithms on masked values.
//
// An algorithm is written once, against a [Machine], and both parties run the
// same code. It holds batches: a [Word] is one masked number in each of a public
// number of lanes, and a [Record] is a struct of words with equally many lanes.
// It computes with black boxes, small circuits that [Call] applies to every
// lane at once:
//
//	least := blackbox.Call(m, "minimum", func(c *blackbox.Builder) blackbox.Word {
//		return blackbox.Select(c, c.Less(a, b), a, b)
//	})
//
// Lanes move by public rules for free ([Gather], [Slice], [Concat]), and by
// secret ones through [Shuffle] and [Permute]. Values come in through [Input]
// and go out through [Reveal]. Numbers that are only moved and added up cost far
// less as [Addends].
//
// # What control flow may depend on
//
// An algorithm may branch and index only on public sizes, and on what
// [OpenPermutation], [OpenPermutationTo] and [OpenComparisons] return. These open
// values that a shuffle has made independent of the input, so a search for "Open"
// lists every place where an algorithm owes an argument for its privacy.
//
// # Machines
//
// [NewClear] computes on plain values and records a trace, for tests.
// [NewCounting] holds no values and only adds up the [Cost]. Package protocol
// has the real machine, which runs between two parties. An [Engine] says how
// any of them runs a box. No algorithm needs to know.
//
// # Errors and memory
//
// Errors are sticky. After the first, nothing more is sent, and every function returns a
// result of the right shape that means nothing, so an algorithm runs to its end and
// its caller checks [Machine.Err] before using any result. Misuse that no input
// can cause, such as mixing batches of different lengths, panics.
//
// Batches are immutable and garbage-collected. On the two-party machine a bit
// takes 16 bytes as a box leaves it, and one bit after [Rest] or a shuffle.
package blackbox
