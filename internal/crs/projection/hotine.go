package projection

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// widestHotine is the farthest from its central line that an oblique Mercator goes, in
// radii. It is 84 degrees of arc.
const widestHotine = 3

// hotine is the Mercator of Gauss's sphere whose equator is a slanting central line.
// It measures along that line and across it to the right, and then turns the grid.
type hotine struct {
	sphere        gaussSphere
	radius        float64 // times the scale
	azimuth, grid rotation
	// centreAlong is the angle from the origin of the coordinates to the centre.
	centreAlong float64
}

// A rotation turns axes clockwise by the angle with this sine and cosine.
type rotation struct{ sin, cos float64 }

func newRotation(degrees float64) rotation {
	sin, cos := math.Sincos(degrees * degree)
	return rotation{sin, cos}
}

func (r rotation) apply(x, y float64) (float64, float64) {
	return x*r.cos - y*r.sin, y*r.cos + x*r.sin
}

func (r rotation) undo(x, y float64) (float64, float64) {
	return x*r.cos + y*r.sin, y*r.cos - x*r.sin
}

// newHotineA counts from where the central line meets the sphere's equator.
func newHotineA(e ellipsoid, p geodesy.Projection) method {
	h := hotineAtCentre(e, p)
	centre := h.sphere.origin
	h.centreAlong = math.Atan2(centre.sin, centre.cos*h.azimuth.cos)
	return h.ifNorthward()
}

// newHotineB counts from the centre.
func newHotineB(e ellipsoid, p geodesy.Projection) method {
	return hotineAtCentre(e, p).ifNorthward()
}

func hotineAtCentre(e ellipsoid, p geodesy.Projection) *hotine {
	sphere := newGaussSphere(e, p.Latitude*degree)
	return &hotine{
		sphere:  sphere,
		radius:  sphere.radius * p.Scale,
		azimuth: newRotation(p.Azimuth),
		grid:    newRotation(p.GridAngle),
	}
}

// ifNorthward refuses an azimuth that points south. The published formulas take it for its
// mirror image, so it is not clear which line such a definition means.
func (h *hotine) ifNorthward() method {
	if h.azimuth.cos < -edgeSlack {
		return nil
	}
	return h
}

func (h *hotine) forward(lon, lat float64) (x, y float64) {
	d := h.sphere.direction(h.sphere.origin, lon, lat)
	right, ahead := h.azimuth.apply(d.east, d.north)
	across := isometricOnSphere(right, length(ahead, d.up))
	if math.Abs(across) > widestHotine {
		return nowhere()
	}
	along := math.Atan2(ahead, d.up) + h.centreAlong
	return h.grid.undo(h.radius*across, h.radius*along)
}

func (h *hotine) inverse(x, y float64) (lon, lat float64) {
	across, along := h.grid.apply(x/h.radius, y/h.radius)
	along -= h.centreAlong
	if math.Abs(across) > widestHotine || math.Abs(along) > math.Pi {
		return nowhere()
	}
	right, cosAcross := latitudeOnSphere(across)
	sinAlong, cosAlong := math.Sincos(along)
	east, north := h.azimuth.undo(right, cosAcross*sinAlong)
	return h.sphere.place(h.sphere.origin, direction{east: east, north: north, up: cosAcross * cosAlong})
}
