// Package nearby asks, for each of one party's points, about the other's points that are near.
//
// The answering party cuts the Morton order into a [Table], whose rows hold the few points that
// can matter there. Each of the asker's points looks up its row, so no result has to travel back.
package nearby
