package main

import (
	"fmt"
	"slices"

	"github.com/smcgeo/smcgeo/internal/geodesy"
)

// readSynonyms finds the codes that place x and y as a more usual one does, and takes
// them out of the systems.
func (d *dataset) readSynonyms(db *database) {
	d.synonyms = map[int]int{900913: webMercator, 3785: webMercator, 102100: webMercator, 102113: webMercator}
	byCode := map[int]*system{}
	for _, s := range d.systems {
		byCode[s.code] = s
	}
	d.addEsriCopies()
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
		if usual := d.synonyms[part]; usual != 0 {
			part = usual
		}
		d.synonyms[r.integer("code")] = part
	}
}

// addEsriCopies makes a synonym of each system of Esri's that the EPSG defines alike. Where
// the EPSG does so twice, it prefers the system that has Esri's name for an alias.
func (d *dataset) addEsriCopies() {
	alike := map[string][]*system{}
	for _, s := range d.systems {
		if !s.isEsri() {
			alike[s.definition()] = append(alike[s.definition()], s)
		}
	}
	for _, s := range d.systems {
		originals := alike[s.definition()]
		comparable := s.projection.Method == "" || isCovered(s.projection.Method) // else a parameter may be missing
		if !s.isEsri() || len(originals) == 0 || !comparable {
			continue
		}
		named := slices.IndexFunc(originals, func(o *system) bool { return slices.Contains(o.names, s.names[0]) })
		d.synonyms[s.code] = originals[max(named, 0)].code
	}
}

// definition is the same text for systems that agree to about a centimetre.
func (s *system) definition() string {
	p := s.projection
	if p.Method == geodesy.LambertConic2SP || p.Method == geodesy.Albers {
		p.Parallel1, p.Parallel2 = min(p.Parallel1, p.Parallel2), max(p.Parallel1, p.Parallel2)
	}
	if p.Method == geodesy.MercatorB && p.Parallel1 == 0 {
		p.Method = geodesy.MercatorA
	}
	fine := []float64{p.Longitude, p.Latitude, p.Parallel1, p.Parallel2, p.Azimuth, p.GridAngle, p.Scale, p.Unit}
	return fmt.Sprintf("%d %s %d %.9f %.2f %.2f", s.datum.Code, p.Method, p.Axes, fine, p.Easting, p.Northing)
}
