package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
)

// tables lays out the dataset as package geodesy reads it.
func (d *dataset) tables() []*table {
	var (
		systems      = newTable("systems", "code, datum, then keys to its list of shifts, area and projection, then whether X is the northing")
		synonyms     = newTable("synonyms", "code, usual code")
		datums       = newTable("datums", "code, name, radius, inverse flattening, meridian, parent, key to its list of shifts")
		datumSystems = newTable("datum_systems", "datum, codes")
		systemNames  = newTable("system_names", "name, codes")
		areas        = newTable("areas", "key, west, south, east, north")
		projections  = newTable("projections", "key, method, unit, longitude, latitude, scale, easting, northing, two parallels, azimuth, grid angle, axes")
		shifts       = newTable("shifts", "key, name, accuracy, key to its area, offshore, then for each step: translation, rotation, scale, pivot, offset, reversed, target ellipsoid")
		shiftLists   = newTable("shift_lists", "key, keys to shifts")
	)
	shareArea := func(key string, a geodesy.Area) string {
		return areas.share(key, numbers(a.West, a.South, a.East, a.North))
	}
	shareShifts := func(key string, on *datum, area geodesy.Area) string {
		var keys []string
		for _, shift := range shiftsFor(on, area) {
			newKey := fmt.Sprint(key, ".", len(keys))
			keys = append(keys, shifts.share(newKey, shiftFields(shift, shareArea(newKey, shift.Area))))
		}
		return shiftLists.share(key, keys)
	}
	for _, on := range d.listedDatums() {
		code := strconv.Itoa(on.Code)
		shift := shareShifts(code, on, on.area)
		datums.add(code, on.Name)
		datums.add(code, numbers(on.Ellipsoid.Radius, on.Ellipsoid.InverseFlattening, on.Meridian, float64(on.Parent))...)
		datums.add(code, shift)
	}
	for _, s := range d.systems {
		code, datum := strconv.Itoa(s.code), strconv.Itoa(s.datum.Code)
		shift := shareShifts(code, s.datum, s.area)
		area := shareArea(code, s.area)
		projection := projections.share(code, projectionFields(s.projection))
		systems.add(code, datum, shift, area, projection, flag(s.xIsNorthing))
		datumSystems.add(datum, code)
		if !s.superseded {
			systemNames.addOnce(geodesy.NameKey(s.names[0]), code)
		}
	}
	// What is second best comes later in its row.
	for _, s := range d.systems {
		code := strconv.Itoa(s.code)
		if s.datum.Parent != 0 && s.projection.Method != "" {
			datumSystems.add(strconv.Itoa(s.datum.Parent), code)
		}
		for _, alias := range s.names {
			systemNames.addOnce(geodesy.NameKey(alias), code)
		}
	}
	for code, usual := range d.synonyms {
		synonyms.add(strconv.Itoa(code), strconv.Itoa(usual))
	}
	return []*table{systems, synonyms, datums, datumSystems, systemNames, d.datumNames(), areas, projections, shifts, shiftLists}
}

// datumNames leaves out an alias that is the official name of another datum, as "NAD83" is an
// alias of NAD83(HARN). It keeps one where the meridians tell the two apart.
func (d *dataset) datumNames() *table {
	names := newTable("datum_names", "name, datums")
	type use struct {
		key      string
		meridian float64
	}
	official := map[use]bool{}
	for _, on := range d.listedDatums() {
		for _, name := range on.names {
			if !on.isEsri() && !on.deprecated {
				official[use{geodesy.NameKey(name), on.Meridian}] = true
			}
		}
	}
	for _, on := range d.listedDatums() {
		for i, name := range slices.Concat(on.names, on.aliases) {
			key, isAlias := geodesy.NameKey(name), i >= len(on.names)
			if !isAlias || !official[use{key, on.Meridian}] {
				names.addOnce(key, strconv.Itoa(on.Code))
			}
		}
	}
	return names
}

// listedDatums returns those that have a geographic system, the more usual first.
func (d *dataset) listedDatums() []*datum {
	listed := slices.DeleteFunc(slices.Collect(maps.Values(d.datums)), func(on *datum) bool { return on.Code == 0 })
	slices.SortFunc(listed, func(a, b *datum) int {
		return cmp.Or(falseFirst(a.isEsri(), b.isEsri()), falseFirst(a.deprecated, b.deprecated), cmp.Compare(a.Code, b.Code))
	})
	return listed
}

func projectionFields(p geodesy.Projection) []string {
	if p.Method == "" {
		return nil
	}
	unit := strconv.FormatFloat(p.Unit, 'f', -1, 64) // in full, as it is compared with others
	rest := numbers(p.Longitude, p.Latitude, p.Scale, p.Easting, p.Northing, p.Parallel1, p.Parallel2, p.Azimuth, p.GridAngle, float64(p.Axes))
	return append([]string{string(p.Method), unit}, rest...)
}

func shiftFields(s geodesy.Shift, areaKey string) []string {
	fields := slices.Concat([]string{s.Name}, numbers(s.Accuracy), []string{areaKey, flag(s.Offshore)})
	for _, step := range s.Steps {
		values := slices.Concat(step.Translation[:], step.Rotation[:], []float64{step.Scale}, step.Pivot[:], step.Offset[:])
		fields = slices.Concat(fields, numbers(values...), []string{flag(step.Reversed)}, numbers(step.Target.Radius, step.Target.InverseFlattening))
	}
	return fields
}

// flag writes false as an empty field.
func flag(isSet bool) string {
	if isSet {
		return "1"
	}
	return ""
}

// numbers keeps 13 digits, which is a few micrometres on the ground. Zero is an empty field.
func numbers(values ...float64) []string {
	fields := make([]string, len(values))
	for i, v := range values {
		if v != 0 {
			fields[i] = strconv.FormatFloat(v, 'g', 13, 64)
		}
	}
	return fields
}
