package input

import (
	"cmp"
	"time"

	"github.com/smcgeo/smcgeo/internal/input/geometry"
	"github.com/smcgeo/smcgeo/internal/input/when"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// TimeOptions say how times are read, if [Use.Times] asks for them.
type TimeOptions = when.Options

// Day is the least [Use.Window] that accepts a bare date.
const Day = when.Day

// A Use is what the points are for. The zero value accepts any geometry.
type Use struct {
	// PointsOnly names a job that refuses lines and polygons, if this is one.
	PointsOnly string
	// Zones takes only polygons. With it or PeerZones, an error says which side holds those.
	Zones, PeerZones bool
	// Shapes takes lines and polygons whole, beside points. With PeerShapes, an error says which side may have those.
	Shapes, PeerShapes bool
	// SideFlag is the one that chooses that side. The default is "--zones".
	SideFlag string
	// Routes takes a route of GPX for one line, and likewise a track without times.
	Routes bool
	// Times asks for the Unix time of each [Feature], or its Period. They are to be compared to within
	// Window, or under During with periods, so a record whose time is too coarse for that is invalid.
	Times, During bool
	Window        time.Duration
}

// TakesWhole reports whether a record has edges that matter, and not only vertices.
func (u Use) TakesWhole(next *Feature) bool {
	return u.Zones || u.Shapes && next.Kind != geometry.Point
}

// admit refuses a record of a kind that does not suit u. Of a zone, it keeps only the polygons.
func (u Use) admit(next *Feature) error {
	flag := cmp.Or(u.SideFlag, "--zones")
	const swap = "if this file is the other kind of input, both sides should give %s the other role"
	if u.Zones && next.Mixed {
		next.KeepOnlyPolygons()
	}
	switch {
	case u.Zones && next.Kind != geometry.Polygon:
		return problem.BadInput("the record is not a polygon, and %s says that this side holds the zones", flag).
			Hint("remove it if it is only a label or a line, or choose the zones with --where or --layer; "+swap, flag)
	case u.PeerZones:
		return problem.BadInput("the record is a %s, and %s says that this side holds the points", next.Kind, flag).Hint(swap, flag)
	case u.PeerShapes:
		return problem.BadInput("the record is a %s, and under this %s only the other side may have lines and polygons", next.Kind, flag).Hint(swap, flag)
	case u.PointsOnly != "":
		return problem.BadInput("the record is a %s, and %s takes only points", next.Kind, u.PointsOnly).
			Hint("choose the points with --where or --layer; tally, within and nearest measure to lines and polygons")
	}
	return nil
}
