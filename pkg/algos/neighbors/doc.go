// Package neighbors finds nearest neighbours and the closest pair by the method of Eppstein,
// Goodrich and Tamassia. It works in the plane on points that neither party need know, from
// their quadtree and its well-separated pairs.
package neighbors
