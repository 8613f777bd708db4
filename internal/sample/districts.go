package sample

import (
	"fmt"
	"math"
)

// Districts returns twelve districts that share winding borders, as CSV with a column of
// WKT. They cover most of the birds' range.
func Districts() []byte {
	const (
		columns, rows = 4, 3
		steps         = 8 // along a border
	)
	// at bends a square grid, so that neighbours agree on every vertex.
	at := func(i, j int) string {
		x, y := float64(i)/steps, float64(j)/steps
		return fmt.Sprintf("%.5f %.5f", 6.13+0.055*(x+0.12*math.Sin(5*y+x)), 53.41+0.04*(y+0.1*math.Sin(4*x+2*y)))
	}
	populations := [columns * rows]int{820, 2400, 5150, 1310, 460, 1780, 3920, 2050, 130, 610, 940, 1570}
	csv := []byte("id,WKT,population\n")
	for n := range columns * rows {
		i, j := n%columns*steps, n/columns*steps
		csv = fmt.Appendf(csv, `district-%02d,"SRID=4326;POLYGON ((%s`, n+1, at(i, j))
		for _, way := range [][2]int{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
			for range steps {
				i, j = i+way[0], j+way[1]
				csv = append(append(csv, ','), at(i, j)...)
			}
		}
		csv = fmt.Appendf(csv, "))\",%d\n", populations[n])
	}
	return csv
}
