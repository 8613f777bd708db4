package join

import (
	"math/bits"
	"slices"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// An axis splits each line of a table into cells.
type axis struct {
	// size is how many labels it has. That is public, and 0 does not split the table either.
	size func(Question, disclosure.Columns) int
	// The index of a label comes with each hit, or else the counted side knows it of each point.
	ofHit   func(Hit) bb.Word
	ofPoint func(*Join, record.Record) int
	// reveal tells the sites' side what it needs for the Axis, which is nil if the table has none such.
	reveal func(j *Join, m bb.Machine, found Found) func() *Axis
}

// axes lists every axis, the slowest first. Those of a hit come before those of a point.
var axes = []axis{bandAxis, groupAxis}

// MaxCells is the most cells of a table.
const MaxCells = 2_000_000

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

func (t tableSize) cellsOfALine() int {
	cells := 1
	for _, labels := range t.labels {
		cells *= labels
	}
	return cells
}

func (t tableSize) cells() int { return t.lines * t.cellsOfALine() }

func (t tableSize) check() error {
	if t.cells() <= MaxCells {
		return nil
	}
	return problem.OverLimit("the table would have %s cells, and the most is %s", units.Count(t.cells()), units.Count(MaxCells)).
		Hint("use fewer lines, distances or groups, or a smaller --pad-lines")
}

// indexBits is the width of an index below n. One that can only be 0 has none.
func indexBits(n int) int { return bits.Len(uint(max(n-1, 0))) }

// key is the word that stands for a cell: its line from 1, and then its index along each axis.
func (t tableSize) key(cell int) uint64 {
	key, shift := 0, 0
	for _, labels := range slices.Backward(t.labels) {
		key |= cell % labels << shift
		cell, shift = cell/labels, shift+indexBits(labels)
	}
	return uint64(key | (cell+1)<<shift)
}
