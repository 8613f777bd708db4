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
	// ZonesFlag is the one that says that. The default is "--zones".
	ZonesFlag string
	// Times asks for the Unix time of each [Feature]. They are to be compared to within
	// Window, so a record whose time is coarser than that is invalid.
	Times  bool
	Window time.Duration
}

// admit refuses a record of a kind that does not suit u. Of a zone, it keeps only the polygons.
func (u Use) admit(next *Feature) error {
	flag := cmp.Or(u.ZonesFlag, "--zones")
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
	case u.PointsOnly != "":
		return problem.BadInput("the record is a %s, and %s takes only points", next.Kind, u.PointsOnly).
			Hint("%s", u.pointsOnlyHint(next.Kind))
	}
	return nil
}

// pointsOnlyHint does not offer vertices to within: a place can be near an edge and far from both its ends.
func (u Use) pointsOnlyHint(kind geometry.Kind) string {
	if u.PointsOnly == "tally" {
		return "to count the points in or near a " + string(kind) + ", use --match inside, on a buffer around it if need be"
	}
	if u.PointsOnly == "within" {
		return "to find the points near a " + string(kind) + ", buffer it by the distance, as QGIS's Buffer does, " +
			`and give the result to "smcgeo inside" as the zones`
	}
	return "export its vertices or centroids as points first; only hull takes lines and polygons"
}
