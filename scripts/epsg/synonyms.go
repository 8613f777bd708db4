package main

import (
	"cmp"
	"math"
	"slices"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// readSynonyms finds the codes that place x and y as a more usual one does, and takes
// them out of the systems.
func (d *dataset) readSynonyms(db *database) {
	d.synonyms = map[int]int{900913: webMercator, 3785: webMercator, 102100: webMercator, 102113: webMercator}
	byCode := map[int]*system{}
	for _, s := range d.systems {
		byCode[s.code] = s
	}
	d.findOriginals()
	for _, s := range d.systems {
		if usual := byCode[d.synonyms[s.code]]; usual != nil {
			usual.names = append(usual.names, s.names...)
		}
	}
	d.systems = slices.DeleteFunc(d.systems, func(s *system) bool { return d.synonyms[s.code] != 0 })

	for _, r := range db.query(`SELECT code FROM geodetic_crs WHERE auth_name = 'EPSG' AND type = 'geographic 3D'`) {
		if on := d.datumOf[r.integer("code")]; on != nil && byCode[on.Code] != nil {
			d.synonyms[r.integer("code")] = on.Code
		}
	}
	for _, r := range db.query(`SELECT code, horiz_crs_code FROM compound_crs WHERE auth_name = 'EPSG'`) {
		part := r.integer("horiz_crs_code")
		d.synonyms[r.integer("code")] = cmp.Or(d.synonyms[part], part)
	}
}

// findOriginals makes a synonym of each system of Esri's that the EPSG defines alike. A
// deprecated system keeps its code, but lends its names to a current one that is alike.
func (d *dataset) findOriginals() {
	onDatum := map[*datum][]*system{}
	for _, s := range d.systems {
		if !s.isEsri() {
			onDatum[s.datum] = append(onDatum[s.datum], s)
		}
	}
	for _, s := range d.systems {
		if !s.isEsri() && !s.deprecated {
			continue
		}
		switch original := s.originalAmong(onDatum[s.datum]); {
		case original == nil:
		case s.isEsri():
			d.synonyms[s.code] = original.code
		case !original.deprecated:
			original.names = append(original.names, s.names...)
			s.superseded = true
		}
	}
}

// originalAmong returns a system that is defined as s is, or nil. It prefers a current one
// that shares a name with s. An unknown method needs such a name, as its parameters are not all kept.
func (s *system) originalAmong(others []*system) *system {
	var alike []*system
	for _, other := range others {
		if other != s && areAlike(s.projection, other.projection) {
			alike = append(alike, other)
		}
	}
	named := slices.IndexFunc(alike, func(other *system) bool { return !other.deprecated && slices.Contains(other.names, s.names[0]) })
	isComplete := s.projection.Method == "" || isCovered(s.projection.Method)
	switch {
	case named >= 0:
		return alike[named]
	case len(alike) > 0 && isComplete:
		return alike[0]
	}
	return nil
}

// areAlike reports whether two projections agree to about a centimetre.
func areAlike(a, b geodesy.Projection) bool {
	a, b = usualForm(a), usualForm(b)
	within := func(tolerance float64, differences ...float64) bool {
		return !slices.ContainsFunc(differences, func(d float64) bool { return math.Abs(d) > tolerance })
	}
	sameKind := a.Method == b.Method && a.Axes == b.Axes
	sameOrigin := within(1e-7, a.Longitude-b.Longitude, a.Latitude-b.Latitude) && within(0.01, a.Easting-b.Easting, a.Northing-b.Northing)
	sameShape := within(1e-7, a.Parallel1-b.Parallel1, a.Parallel2-b.Parallel2, a.Azimuth-b.Azimuth, a.GridAngle-b.GridAngle)
	return sameKind && sameOrigin && sameShape && within(1e-8, a.Scale-b.Scale, a.Unit-b.Unit)
}

func usualForm(p geodesy.Projection) geodesy.Projection {
	if p.Method == geodesy.LambertConic2SP || p.Method == geodesy.Albers {
		p.Parallel1, p.Parallel2 = min(p.Parallel1, p.Parallel2), max(p.Parallel1, p.Parallel2)
	}
	if p.Method == "Lambert_Conformal_Conic_1SP" { // in one of Esri's texts
		p.Method = geodesy.LambertConic1SP
	}
	p.Azimuth, p.GridAngle = math.Remainder(p.Azimuth, 360), math.Remainder(p.GridAngle, 360)
	if p.Method == geodesy.MercatorB && p.Parallel1 == 0 {
		p.Method = geodesy.MercatorA
	}
	return p
}
