package jsonvalue

import (
	"cmp"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
)

// SystemOf returns the system that a "crs" member declares, or the "spatialReference" of ArcGIS.
func SystemOf(crs Value) srs.System {
	code := cmp.Or(crs.Member("latestWkid").Text(), crs.Member("wkid").Text())
	switch wkt := crs.Member("wkt").Text(); {
	case !crs.IsObject():
		return srs.OfReference(crs.Text())
	case code == "102100":
		return srs.OfReference("EPSG:3857")
	case len(code) == len("102003"): // the codes of EPSG are shorter
		return srs.OfReference("ESRI:" + code)
	case code != "":
		return srs.OfReference("EPSG:" + code)
	case wkt != "":
		if s, err := srs.OfWKT(wkt); err == nil {
			return s
		}
		return srs.OfReference(wkt)
	}
	for key, value := range crs.Member("properties").Members() {
		switch key {
		case "name", "urn", "href":
			return srs.OfReference(value.Text())
		case "code":
			return srs.OfReference("EPSG:" + value.Text())
		}
	}
	return srs.System{}
}
