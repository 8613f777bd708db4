package join

import (
	"time"

	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Result is what one party learned from a join. The Output decides which fields are filled.
type Result struct {
	Matches []Row
	Count   int
	Any     bool
	Table   *Table
	// Zones has the lines of the party whose sites are zones.
	Zones []Line
}

// A Row is one of a party's records, with what it learned of a site that the record finds.
type Row struct {
	record.Site
	Time time.Time // in UTC; zero unless the Settings have a Time
	// Found is unset if there is no such site. Only Nearest lists those records.
	Found bool
	// PeerID is the site's id, PeerPoint its place, and Distance how far that is. Each is filled
	// only if it is revealed.
	PeerID    string
	PeerPoint geo.Point
	Distance  float64
}

// A Table has the counts of the peer's points.
type Table struct {
	// Lines are in the order of their first sites. The counted side gets them in the order of their
	// ids, and with nothing but those and their counts.
	Lines []Line
	// Axes are what the cells of a line are split by. The first varies slowest.
	Axes []Axis
	// Groups names each combination of groups, with commas between its labels. It is nil if there are no splits.
	Groups []string
	// Totals are the sums and then the means, whose values have so many Decimals.
	Totals   []Total
	Decimals int
	// IsDistinct says that a count is one of different values, such as people, and not of records.
	IsDistinct bool
	// IsNoisy says that each count has Noise, which stays within the Margin 95% of the time.
	IsNoisy bool
	Margin  int
}

// A Total is a column of a table that adds up values.
type Total struct {
	// Name is that of its column, such as "sum" or "mean_age".
	Name   string
	IsMean bool
}

// An Axis is one way in which a table is split.
type Axis struct {
	// Name is that of its column, such as "band". Scope completes "The count is".
	Name, Scope string
	Labels      []string
	// IsNumeric is set if the labels are numbers.
	IsNumeric bool
}

// Label returns that of a line's cell, by its index, along one of the Axes.
func (t *Table) Label(axis, cell int) string {
	for _, faster := range t.Axes[axis+1:] {
		cell /= len(faster.Labels)
	}
	labels := t.Axes[axis].Labels
	return labels[cell%len(labels)]
}

// A Line is one site, or all those that were merged.
type Line struct {
	// Row is that of its first record, and so is the ID unless sites are merged. Kept has the
	// values that all its records share, and then the sums of LoadOptions.KeepSum.
	Row  int
	ID   string
	Kept []string
	// Its sites are Points, or the Polygons whose union it is. A polygon is a list of rings.
	Points   []geo.Point
	Polygons [][][]geo.Point
	Paths    [][]geo.Point
	// Cells are in the order of the Axes. Count is the total of those that are not blank.
	Cells []Cell
	Count int
}

// A Cell is what counted for one line, at one label of each axis.
type Cell struct {
	// Group is an index into the Groups of the Table, and 0 if it has none.
	Group int
	// IsBlank is set, and Count is 0, if the count is below MinCount.
	IsBlank bool
	// Count may be negative under Noise.
	Count int
	// Sums has one for each of the Totals.
	Sums []Sum
}

// A Sum is that of the values in one Cell.
type Sum struct {
	// IsBlank is set, and all else is 0, if there are fewer values than MinCount, or none for a mean.
	IsBlank bool
	// Shifted has its decimals shifted away: with two, 1234 stands for 12.34.
	Shifted int64
	// Values is their number. It is known only for a mean.
	Values int
}
