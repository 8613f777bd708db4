package convex

import (
	"github.com/smcgeo/smcgeo/internal/int128"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Orient returns +1 if the path from p through q to r turns left, -1 if it
// turns right, and 0 if the three points lie on one line. It is exact.
func Orient(p, q, r geo.Point) int {
	x, y := int64(p.X), int64(p.Y)
	left := int128.Product(int64(q.X)-x, int64(r.Y)-y)
	right := int128.Product(int64(q.Y)-y, int64(r.X)-x)
	return left.Minus(right).Sign()
}
