package join

import (
	"math/bits"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/join/histogram"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// An axis splits each line of a table into cells.
type axis struct {
	// size is how many labels it has. That is public, and 0 does not split the table either.
	size func(Question, disclosure.Columns) int
	// The index of a label comes with each hit, or else the counted side knows it of each point.
	ofHit   func(Hit) bb.Word
	ofPoint func(*Join, *countedRecord) int
	// reveal tells a party what it needs for each Axis that the table has of this one.
	reveal func(s Search, m bb.Machine, to bb.Party) func() []Axis
}

// axes lists every axis, the slowest first. Those of a hit come before those of a point.
var axes = []axis{bandAxis, groupAxis}

// A tableSize is the public size of a table: its lines, and how many labels each axis has.
type tableSize struct {
	lines  int
	labels []int
}

func (q Question) tableSize(lines int, columns disclosure.Columns) tableSize {
	size := tableSize{lines: lines}
	for _, a := range axes {
		size.labels = append(size.labels, max(a.size(q, columns), 1))
	}
	return size
}

func (t tableSize) cellsOfALine() int { return t.cellsAlong(true) * t.groups() }

// indexBits is the width of an index below n. One that can only be 0 has none.
func indexBits(n int) int { return bits.Len(uint(max(n-1, 0))) }

// cellsAlong returns how many cells the axes of a hit make together, or else those of a point.
func (t tableSize) cellsAlong(ofHit bool) int {
	cells := 1
	for i, a := range axes {
		if (a.ofHit != nil) == ofHit {
			cells *= t.labels[i]
		}
	}
	return cells
}

// groups is the number of ways in which a point can be labelled.
func (t tableSize) groups() int { return t.cellsAlong(false) }

// groupOf returns which of those a point has.
func (t tableSize) groupOf(j *Join, point *countedRecord) (group int) {
	for i, a := range axes {
		if a.ofPoint != nil && t.labels[i] > 1 {
			group = group*t.labels[i] + a.ofPoint(j, point)
		}
	}
	return group
}

// kinds are the lines, each with every way in which a hit can be labelled. The key of one is its
// line from 1, and then its index along each axis.
func (t tableSize) kinds() histogram.Kinds {
	return histogram.Kinds{Number: t.lines * t.cellsAlong(true), Key: func(kind int) uint64 {
		key, shift := 0, 0
		for i, a := range slices.Backward(axes) {
			if a.ofHit != nil {
				key |= kind % t.labels[i] << shift
				kind, shift = kind/t.labels[i], shift+indexBits(t.labels[i])
			}
		}
		return uint64(key | (kind+1)<<shift)
	}}
}

// keysOf returns the key of the kind of each hit.
func (t tableSize) keysOf(hits bb.List[Hit]) (keys bb.List[bb.Word]) {
	for _, hit := range hits {
		key := hit.Line
		for i, a := range axes {
			if a.ofHit != nil {
				key = bb.Key(key, a.ofHit(hit).Resize(indexBits(t.labels[i])))
			}
		}
		keys = append(keys, key)
	}
	return keys
}
