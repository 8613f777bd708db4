package jobs

import (
	"fmt"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/disclosure"
	"github.com/smcgeo/smcgeo/internal/record"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// records is the part of a task in which every record takes part.
type records struct {
	all [2]record.List
}

func (r *records) add(p bb.Party, next *record.Record) error {
	if len(r.all[p]) == disclosure.MaxSize {
		return disclosure.ErrTooMany
	}
	r.all[p] = append(r.all[p], next.Clone())
	return nil
}

// point is the place of one of p's records, or zero for a lane of padding.
func (r *records) point(p bb.Party, lane int) geo.Point { return r.all[p].At(lane).Point }

// site is one of p's records, as a Result shows it.
func (r *records) site(p bb.Party, lane int) Site { return r.all[p].At(lane).Site() }

// input masks the point of each lane of both parties, and tells them from the padding.
func (r *records) input(m bb.Machine, bits int, shapes [2]shape, point func(bb.Party, int) geo.Point) (points [2]bb.Point, live [2]bb.Bit) {
	for _, p := range parties {
		points[p] = bb.InputPoints(m, p, shapes[p].Size, bits, func(lane int) geo.Point { return point(p, lane) })
		live[p] = bb.InputBit(m, p, shapes[p].Size, func(lane int) bool { return lane < len(r.all[p]) })
	}
	return points, live
}

func (r *records) usual(_ bb.Party, points int, fixed shape) (shape, error) {
	return disclosure.OfPoints(points, fixed)
}

func (r *records) counted(bb.Party, shape) string { return "points" }

func (r *records) shows(_ bb.Party, own, fixed shape) sight {
	return sightOfPoints(own.Size, fixed.Size > 0)
}

func sightOfPoints(size int, isPadded bool) sight {
	if isPadded {
		return sight{text: fmt.Sprintf("that you have at most %d points", size)}
	}
	return sight{text: "how many points you have", remarks: []string{strconv.Itoa(size)}, isCount: true}
}
