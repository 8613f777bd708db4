// Package neighbors finds nearest neighbours and the closest pair among two
// parties' points, in the plane or on the globe. All results are exact in the
// [Space] that they are computed in.
//
// # The fast method
//
// A party knows the nearest neighbour of each of its points among its own. A
// point of the peer's matters only inside the open disc of that radius, and no
// place in the plane lies in more than five such discs. So the party cuts the
// Morton order into intervals that each meet only a few discs, and each of the
// peer's points is measured against the few centres of its own interval.
//
// Only the [Shape] of each side is public. All that is opened on the way is full
// permutations that a shuffle has made uniformly random.
//
// # Questions about the peer's points
//
// For [Within], [NearestAcross] and [ClosestAcross] it is the answering party that
// cuts the Morton order, into a [Table] whose rows hold the few points that can matter
// there. Each of the asker's points fetches its row, so no result has to travel back.
//
// # The paper's method
//
// [PaperNearest] and [PaperClosest] work in the plane on points that neither party
// need know, from their quadtree and its well-separated pairs.
package neighbors
