package svgmap

import "github.com/smcgeo/smcgeo/pkg/geo"

// A sieve holds a bounded number of items: the first in each cell of a lattice,
// with the weight of all in that cell. The cells double in size when it is full.
type sieve[T any] struct {
	limit int
	cell  func(item T, shift uint) uint64
	shift uint
	index map[uint64]int32
	kept  []weighted[T]
}

type weighted[T any] struct {
	item   T
	weight int
}

func newSieve[T any](limit int, cell func(T, uint) uint64) *sieve[T] {
	return &sieve[T]{limit: limit, cell: cell, index: map[uint64]int32{}}
}

func (s *sieve[T]) add(item T, weight int) {
	s.put(item, weight)
	for len(s.kept) > s.limit {
		finer := s.kept
		s.shift++
		s.kept = s.kept[:0]
		clear(s.index)
		for _, w := range finer {
			s.put(w.item, w.weight)
		}
	}
}

func (s *sieve[T]) put(item T, weight int) {
	cell := s.cell(item, s.shift)
	if i, found := s.index[cell]; found {
		s.kept[i].weight += weight
		return
	}
	s.index[cell] = int32(len(s.kept))
	s.kept = append(s.kept, weighted[T]{item, weight})
}

// A Scatter gathers any number of points in about 20 MB. Past a quarter of a
// million places, one point stands for those near it.
type Scatter struct {
	points *sieve[geo.Point]
	count  int
}

// NewScatter returns an empty Scatter.
func NewScatter() *Scatter {
	return &Scatter{points: newSieve(1<<18, func(p geo.Point, shift uint) uint64 {
		return uint64(p.X>>shift)<<32 | uint64(p.Y>>shift)
	})}
}

// Add adds one point.
func (s *Scatter) Add(p geo.Point) {
	s.points.add(p, 1)
	s.count++
}

// Count returns how many points were added.
func (s *Scatter) Count() int { return s.count }

// Layer returns the points, which lie on grid, as plain dots.
func (s *Scatter) Layer(grid geo.Grid, legend string) Marks {
	return Marks{Legend: legend, Symbol: Dot, Each: func(yield func(Mark) bool) {
		for _, p := range s.points.kept {
			if !yield(Mark{At: grid.Place(p.item), others: p.weight - 1}) {
				return
			}
		}
	}}
}
