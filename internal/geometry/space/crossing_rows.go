package space

import "slices"

const noSite int32 = -1

// crossingRows makes a CrossingTable of tiles, which come in the order of the curve.
type crossingRows struct {
	size  CrossingSize
	out   Band // that of a line which is out of reach
	sites []Site
	lines []lineState
	// changed lists the lines that have been set since a row last took a tile.
	changed []int32

	table CrossingTable // its last row is open
	// These are of the open row: the lines that have slots, and how many they have in all.
	slotted []int32
	used    int
	// covering counts the lines that enter the open row in reach.
	covering int
}

// A lineState is how a line lies in the tile at hand, and in the open row.
type lineState struct {
	anySite   int32
	isChanged bool

	// In the tile, it varies by some sites. Or else it is in one band, as its witness shows.
	varying []int32
	band    Band
	witness [1]int32

	// entering is the band in which it entered the row. It has stayed there unless it hasSlots.
	entering Band
	hasSlots bool
	// needed are the sites that the tiles of a row would need if it had slots, and row is that row.
	// It is brought up to date only when the line changes, from the lastWitness.
	needed      []int32
	row         int
	lastWitness int32
}

// deciders returns the sites that tell its band in the tile.
func (l *lineState) deciders() []int32 {
	if l.varying == nil && l.witness[0] != noSite {
		return l.witness[:]
	}
	return l.varying
}

func newCrossingRows(sites []Site, out Band, size CrossingSize) *crossingRows {
	r := &crossingRows{size: size, out: out, sites: sites, table: CrossingTable{Rows: []Row{{}}}}
	for i, site := range sites {
		for len(r.lines) <= int(site.Line) {
			r.lines = append(r.lines, lineState{anySite: int32(i), band: out, witness: [1]int32{noSite}, entering: out, lastWitness: noSite})
		}
	}
	return r
}

func (r *crossingRows) setSteady(line int32, band Band, witness int32) {
	l := r.change(line)
	l.varying, l.band, l.witness[0] = nil, band, witness
}

func (r *crossingRows) setVarying(line int32, sites []int32) {
	l := r.change(line)
	l.varying, l.band, l.witness[0] = sites, r.out, noSite
}

func (r *crossingRows) change(line int32) *lineState {
	l := &r.lines[line]
	if !l.isChanged {
		l.isChanged, r.changed = true, append(r.changed, line)
	}
	return l
}

// extend adds the tile to the open row, if it fits.
func (r *crossingRows) extend() bool {
	used := r.used
	for _, line := range r.changed {
		if used += r.moreSlots(&r.lines[line]); used > r.size.Slots {
			return false
		}
	}
	r.used = used
	for _, line := range r.changed {
		l := &r.lines[line]
		for _, site := range l.deciders() {
			if len(l.needed) <= r.size.Slots && !slices.Contains(l.needed, site) { // more could never fit
				l.needed = append(l.needed, site)
			}
		}
		if l.wantsSlots() && !l.hasSlots {
			r.giveSlots(line)
		}
		l.isChanged, l.lastWitness = false, l.witness[0]
	}
	r.changed = r.changed[:0]
	return true
}

func (l *lineState) wantsSlots() bool { return l.hasSlots || l.varying != nil || l.band != l.entering }

// moreSlots returns how many a line would gain if the open row took the tile.
func (r *crossingRows) moreSlots(l *lineState) int {
	if l.row != len(r.table.Rows) {
		l.row, l.needed = len(r.table.Rows), l.needed[:0]
		if l.lastWitness != noSite {
			l.needed = append(l.needed, l.lastWitness)
		}
	}
	if !l.wantsSlots() {
		return 0
	}
	more := 0
	for _, site := range l.deciders() {
		if !slices.Contains(l.needed, site) {
			more++
		}
	}
	if l.hasSlots {
		return more
	}
	return max(more+len(l.needed), 1)
}

func (r *crossingRows) giveSlots(line int32) {
	l := &r.lines[line]
	if len(l.needed) == 0 { // it only leaves, and no probe of the row is in reach of any site
		l.needed = append(l.needed, l.anySite)
	}
	l.hasSlots, r.slotted = true, append(r.slotted, line)
}

// start opens a row with the tile, at its key. So many sites vary there.
//
// Lines may change their band right at the border, where the curve jumps. Each takes a slot to say
// so. Those that do not fit go in rows that have the same key, and so no probes.
func (r *crossingRows) start(key uint64, varying int) error {
	if varying > r.size.Slots || r.next(key) > r.size.Covers {
		return ErrOverflow
	}
	var jumps []int32
	for _, line := range r.changed {
		l := &r.lines[line]
		if l.lastWitness = noSite; l.varying == nil && l.band != l.entering {
			jumps = append(jumps, line)
		}
	}
	for len(jumps)+varying > r.size.Slots {
		n := min(len(jumps), r.size.Slots)
		for _, line := range jumps[:n] {
			r.lines[line].needed = r.lines[line].needed[:0]
			r.giveSlots(line)
		}
		jumps = jumps[n:]
		r.next(key)
	}
	if len(r.table.Rows) > r.size.Rows || !r.extend() {
		return ErrOverflow
	}
	return nil
}

// next closes the open row before the tile, and opens another. It returns the covers of the first.
func (r *crossingRows) next(key uint64) (covers int) {
	row := &r.table.Rows[len(r.table.Rows)-1]
	var crossings []Crossing
	covers = r.covering
	for _, line := range r.slotted {
		l := &r.lines[line]
		for _, site := range l.needed {
			row.Points, crossings = append(row.Points, r.sites[site].Index), append(crossings, Crossing{line, r.out, r.out})
		}
		crossings[len(crossings)-1] = Crossing{line, l.entering, l.band}
		if l.entering < r.out {
			covers, r.covering = covers-1, r.covering-1
		}
		if l.band < r.out {
			r.covering++
		}
		l.entering, l.hasSlots = l.band, false
	}
	r.table.Rows, r.table.Crossings = append(r.table.Rows, Row{Key: key}), append(r.table.Crossings, crossings)
	r.slotted, r.used = r.slotted[:0], 0
	return covers
}

// finish takes every line out of reach, in rows from a key that no probe has.
func (r *crossingRows) finish(end uint64) (*CrossingTable, error) {
	for line := range r.lines {
		r.setSteady(int32(line), r.out, noSite)
	}
	if err := r.start(end, 0); err != nil {
		return nil, err
	}
	rows := len(r.table.Rows)
	r.next(end)
	// Padding goes first, because a probe is matched with the last of the rows that have equal keys.
	padding := r.size.Rows - rows
	return &CrossingTable{
		Rows:      append(make([]Row, padding, r.size.Rows), r.table.Rows[:rows]...),
		Crossings: append(make([][]Crossing, padding, r.size.Rows), r.table.Crossings...),
	}, nil
}
