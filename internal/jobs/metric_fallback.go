package jobs

import (
	"strings"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// orPlane follows a metric of the globe, for a study that does not know what its files are in.
// Flat coordinates are then measured in the plane.
const orPlane = "," + Plane

// DefaultMetrics spells the default for any coordinates.
const DefaultMetrics = Ellipsoid + orPlane

// on returns the one metric that m stands for on a grid.
func (m Metric) on(grid geo.Grid) Metric {
	onGlobe, hasFallback := strings.CutSuffix(string(m), string(orPlane))
	if hasFallback && grid.CRS() != geo.LonLat {
		return Plane
	}
	return Metric(onGlobe)
}

// withFallback lets a parameter of the Metric take those that end in orPlane.
func withFallback(p *Parameter) *Parameter {
	setOne := p.set
	p.set = func(c *Config, text string) error {
		onGlobe, hasFallback := strings.CutSuffix(text, string(orPlane))
		err := setOne(c, onGlobe)
		if hasFallback {
			c.Metric += orPlane
		}
		return err
	}
	return p
}
