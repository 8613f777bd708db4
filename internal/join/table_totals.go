package join

import (
	"github.com/smcgeo/smcgeo/internal/join/histogram"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// cellTotals has a lane for each cell of a table, before any noise or blanks.
type cellTotals struct {
	// count is that of the records, or of the people.
	count   bb.Word
	columns []columnTotals
}

// columnTotals are those of one sum or mean. values counts the records that have a value, and givers
// counts those as the table does, as records or as people. Each is left out unless it is needed.
type columnTotals struct{ sum, values, givers bb.Word }

// addUp works out the totals of every cell.
func (s Search) addUp(m bb.Machine, size tableSize) cellTotals {
	columns, points := s.shapes[s.asker].Columns, s.countedPoints(size)
	find := func(m bb.Machine) bb.List[bb.Word] { return size.keysOf(s.Find(m)) }
	var people bb.List[bb.Word]
	if columns.IsDistinct {
		hits := find(m)
		find = func(m bb.Machine) bb.List[bb.Word] { return bb.On(m, hits) }
		people = s.toLines(m, s.countPeople(m, points, size, hits)).Words(m)
		if columns.Totals() == 0 {
			return cellTotals{count: people[0]}
		}
	}

	byHits := func(m bb.Machine) bb.Addends { return points.AddUp(m, size.kinds(), find(m)) }
	words := s.toLines(m, bb.Quickest(m, s.waysToAddUp(m, points, byHits)...)).Words(m)
	totals := cellTotals{count: words[0]}
	for i, words := 0, words[1:]; i < columns.Totals(); i++ {
		column := columnTotals{sum: words[0]}
		if words = words[1:]; s.countsValues(i) {
			column.values, column.givers, words = words[0], words[0], words[1:]
		}
		if len(people) > 1 {
			column.givers = people[1+i]
		}
		totals.columns = append(totals.columns, column)
	}
	if columns.IsDistinct {
		totals.count = people[0]
	}
	return totals
}

// countsValues reports whether the records that have a value must be counted for one of the totals.
func (s Search) countsValues(total int) bool {
	return s.isMean(total) || s.MinCount > 0 && !s.shapes[s.asker].Columns.IsDistinct
}

func (s Search) waysToAddUp(m bb.Machine, points histogram.Points, byHits addingUp) []addingUp {
	if a, isAdder := s.matcher.(adder); isAdder {
		return a.waysToAddUp(m, s.shapes, points, byHits)
	}
	return []addingUp{byHits}
}

func (s Search) toLines(m bb.Machine, totals bb.Addends) bb.Addends {
	if r, hasOwnLines := s.matcher.(renumberer); hasOwnLines {
		return r.toLines(m, s.asker.Peer(), s.shapes, totals)
	}
	return totals
}

// countedIn returns what the point in a lane brings, or nil for padding.
func (s Search) countedIn(lane int) *countedRecord {
	if i := s.index(lane); i >= 0 {
		return &s.counted.records[s.records[s.asker][i].Number]
	}
	return nil
}

// countedPoints gives each point a 1, and for each total its value and perhaps another 1 if it has one.
func (s Search) countedPoints(size tableSize) histogram.Points {
	counted := s.shapes[s.asker]
	countBits := bb.Width(counted.Size + 1)
	points := histogram.Points{Owner: s.asker, Lanes: counted.Size, Groups: size.groups(), Widths: []int{countBits}}
	values := []func(*countedRecord) uint64{func(*countedRecord) uint64 { return 1 }}
	for i := range counted.Columns.Totals() {
		points.Widths = append(points.Widths, countBits+record.AmountBits+1) // with a sign
		values = append(values, func(r *countedRecord) uint64 { return uint64(r.amounts[i].Shifted) })
		if s.countsValues(i) {
			points.Widths = append(points.Widths, countBits)
			values = append(values, func(r *countedRecord) (one uint64) {
				if !r.amounts[i].IsMissing {
					one = 1
				}
				return one
			})
		}
	}
	points.Group = orZero(s, func(r *countedRecord) int { return size.groupOf(s.Join, r) })
	points.Value = func(lane, total int) uint64 { return orZero(s, values[total])(lane) }
	return points
}

// orZero returns f of the point in a lane, or zero for padding.
func orZero[T int | uint64 | bool](s Search, f func(*countedRecord) T) func(lane int) T {
	return func(lane int) (value T) {
		if r := s.countedIn(lane); r != nil {
			value = f(r)
		}
		return value
	}
}

// countPeople counts those of each cell. Under MinCount it also counts those who give each total a value.
func (s Search) countPeople(m bb.Machine, points histogram.Points, size tableSize, hits bb.List[bb.Word]) bb.Addends {
	// All the hits are sorted at once, in about 2 GiB.
	most := 1 << 21
	if bb.EngineOf(m).Mixed {
		most = 1 << 24
	}
	if points.Lanes*len(hits) > most {
		m.Fail(problem.OverLimit("--distinct takes at most %s points with sites that crowd like these", units.Count(most/len(hits))).
			Hint("use a smaller --pad, fewer points, as with --max-each, or a shorter distance; or split the study by region"))
		hits = hits[:1] // nothing counts once the machine has failed
	}
	people := histogram.People{Person: orZero(s, func(r *countedRecord) int { return int(r.person) })}
	if s.MinCount > 0 {
		people.Traits = s.shapes[s.asker].Columns.Totals()
	}
	people.Has = func(lane, total int) bool {
		return orZero(s, func(r *countedRecord) bool { return !r.amounts[total].IsMissing })(lane)
	}
	return points.CountPeople(m, size.kinds(), hits, people)
}
