// Package neighbors is the fast method for nearest neighbours and the closest pair among two
// parties' points, in the plane or on the globe. Results are exact in their measure.Space.
//
// A party knows the nearest neighbour of each of its points among its own. A
// point of the peer's matters only inside the open disc of that radius, and no
// place in the plane lies in more than five such discs. So the party cuts the
// Morton order into intervals that each meet only a few discs, and each of the
// peer's points is measured against the few centres of its own interval.
//
// Only the [Shape] of each side is public. All that is opened on the way is full
// permutations that a shuffle has made uniformly random.
package neighbors
