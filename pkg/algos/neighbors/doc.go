// Package neighbors finds nearest neighbours and the closest pair by the method of Eppstein,
// Goodrich and Tamassia. It works in the plane on points that neither party need know, from
// their quadtree and its well-separated pairs.
//
// # Departures from the paper
//
//   - There are 16 wedges, bounded by the slopes 0, ½, 1 and 2, and each keeps the point that is
//     least far along its axis. Pruning then needs no multiplier.
//   - A point keeps its wedge as it goes down the tree, so the contraction's operation is 16
//     minima.
//   - Copies are settled at their leaf. The paper assumes distinct points.
package neighbors
