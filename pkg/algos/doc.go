// Package algos is a toolkit of data-oblivious algorithms over the masked
// batches of package blackbox. Each takes any length and any record.
//
// The lengths of the batches are public, and nothing else is. An algorithm that
// opens values on the way says so, and why that is safe. The geometry that is
// built from these pieces is in the subpackages.
//
// # Departures from the paper
//
// The paper is that of Eppstein, Goodrich and Tamassia. It sorts by a randomised network. [Sort]
// shuffles, and then runs quicksort with opened comparisons, for about 1.39 n log n of them and no
// swap inside a circuit. Where the paper sorts only to move records to known places, a [Routing]
// does it without gates.
//
// In [NearestLarger]:
//   - Step 3 takes the nearest value above the other child's maximum, for every value in the merge.
//     The text takes the smallest, which is wrong on 5, 9 | 3.
//   - Step 4 keys both kinds of tuple by the common parent, or the two lists would never meet.
//   - Each value settles its first side while it climbs the tournament, which halves the sort.
//   - Each level compares twice, and the merge skips runs of equal values, since no one tie-break
//     is strict on both sides.
//
// [Rank] walks a shuffled cycle in the open, which is cheaper than random link-outs and never
// fails. In [Contract]:
//   - The tree is compacted after every round, or the cost would be O(n log² n).
//   - A round rakes half of the odd leaves, all from the side that has more, which stays masked. So
//     no call is spent on padding.
//   - The first and last leaves are never raked. The root stays, so [Descend] needs no identity.
package algos
