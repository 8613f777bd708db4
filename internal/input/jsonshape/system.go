package jsonshape

import (
	"cmp"

	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
	"github.com/smcgeo/smcgeo/internal/input/srs"
)

// SystemOf returns the system that a "crs" member declares, or the "spatialReference" of ArcGIS.
func SystemOf(crs []byte) srs.System {
	if jsonwalk.IsNull(crs) {
		return srs.System{}
	}
	if s, ok := esriSystem(crs); ok {
		return s
	}
	if !jsonwalk.IsObject(crs) {
		return srs.OfReference(jsonwalk.Text(crs))
	}
	for key, value := range jsonwalk.Members(jsonwalk.Member(crs, "properties")) {
		switch key {
		case "name", "urn", "href":
			return srs.OfReference(jsonwalk.Text(value))
		case "code":
			return srs.OfReference("EPSG:" + jsonwalk.Text(value))
		}
	}
	return srs.System{}
}

// esriSystem reads a "spatialReference".
func esriSystem(reference []byte) (s srs.System, ok bool) {
	text := func(key string) string { return jsonwalk.Text(jsonwalk.Member(reference, key)) }
	switch code, wkt := cmp.Or(text("latestWkid"), text("wkid")), text("wkt"); {
	case code == "102100":
		return srs.OfReference("EPSG:3857"), true
	case len(code) == len("102003"): // the codes of EPSG are shorter
		return srs.OfReference("ESRI:" + code), true
	case code != "":
		return srs.OfReference("EPSG:" + code), true
	case wkt != "":
		if s, err := srs.OfWKT(wkt); err == nil {
			return s, true
		}
		return srs.OfReference(wkt), true
	}
	return s, false
}
