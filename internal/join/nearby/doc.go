// Package nearby asks, for each of one party's points, about the other's points that are near.
//
// The answering party cuts the Morton order into a [Table], whose rows hold the few points that
// can matter there. Each of the asker's points looks up its row, so no result has to travel back.
//
// The table halves the grid again and again. In each cell it drops a point that is out of reach,
// that another beats everywhere, or that loses everywhere to one of two that flank it. If any point
// will do, one that reaches the whole cell displaces the rest of its line. So even a dense track
// leaves few.
//
// In a straight row or a lattice, the regions that are nearest to each point are thin strips, which
// no table of intervals can part. Those take a descent through trees of exact linear tests.
// Lattices take a depth of 8, and rows and circles 16 or 24.
//
// A table by crossings follows Hilbert's curve, which fewer circles cross. Discs that overlap k
// deep then take about 17 k / K² rows each for K slots, so the cost grows as the root of k.
package nearby
