package input

import (
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestColumns(t *testing.T) {
	for _, c := range []struct {
		header  string
		options Options
		want    string // x, y, id and CRS
	}{
		{"Y,X", Options{}, "X Y none planar"},
		{"Latitude,LNG,Name", Options{}, "LNG Latitude Name lonlat"},
		{"lAt,lOnG", Options{}, "lOnG lAt none lonlat"},
		{"event-id,location-long,location-lat,study-name", Options{}, "location-long location-lat event-id lonlat"},
		{"name,ident,id,dme_latitude_deg,dme_longitude_deg,latitude_deg,longitude_deg", Options{}, "longitude_deg latitude_deg id lonlat"},
		{"zone_id,stop_id,stop_lat,stop_lon", Options{}, "stop_lon stop_lat stop_id lonlat"},
		{"site,decimalLatitude,DECIMALLONGITUDE", Options{}, "DECIMALLONGITUDE decimalLatitude site lonlat"},
		{"zip_code,valid,gpsLat,gpsLon,route_long_name", Options{}, "gpsLon gpsLat zip_code lonlat"},
		{"Latitude (WGS84),Longitude (WGS84)", Options{}, "Longitude (WGS84) Latitude (WGS84) none lonlat"},
		{"location_lat,location_lon", Options{}, "location_lon location_lat none lonlat"},
		{"Lat (°N),Lon (°E)", Options{}, "Lon (°E) Lat (°N) none lonlat"},
		{"gbifID,footprintWKT,decimalLatitude,decimalLongitude", Options{}, "decimalLongitude decimalLatitude gbifID lonlat"},
		{"fid,xcoord,ycoord", Options{}, "xcoord ycoord fid planar"},
		{"Easting,Northing", Options{}, "Easting Northing none planar"},
		{"x,y,lon,lat", Options{CRS: geo.LonLat}, "lon lat none lonlat"},
		{"x,y,lon,lat", Options{CRS: geo.Planar}, "x y none planar"},
		{"lon,lat", Options{CRS: geo.Planar}, "lon lat none planar"},
		{"a_lon,a_lat,b_lon,b_lat", Options{YColumn: "B_LAT"}, "b_lon b_lat none lonlat"},
		{"a_lon,a_lat,b_lon,b_lat", Options{XColumn: "a_lon", YColumn: "b_lat"}, "a_lon b_lat none lonlat"},
		{"id,e,E,n,who", Options{XColumn: "E", YColumn: "4", IDColumn: "Who"}, "E n who planar"},
	} {
		f, err := Read("a.csv", strings.NewReader(c.header), c.options)
		if err != nil {
			t.Errorf("%s: %v", c.header, err)
			continue
		}
		var got []string
		for _, fact := range f.Description()[1:] {
			got = append(got, strings.Trim(fact.Value, `"`))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %q, want %s", c.header, got, c.want)
		}
	}
}

func TestColumnsRefused(t *testing.T) {
	for _, c := range []struct {
		header  string
		options Options
		want    string
	}{
		{"x,y,lon,lat", Options{}, `"x" and "y", or in "lon" and "lat"`},
		{"a_lon,a_lat,b_lon,b_lat", Options{}, "choose with --x-column and --y-column"},
		{"x,y,x", Options{}, "by number"},
		{"a_lon,b_lat", Options{}, "no pair"},
		{"x,lat", Options{}, "no pair"},
		{"x,y,z", Options{XColumn: "z"}, "name both"},
		{"x,y", Options{XColumn: "x", YColumn: "1"}, "both x and y"},
		{"x,y,x", Options{XColumn: "x"}, "more than one column"},
		{"x,y", Options{IDColumn: "3"}, `give --id-column one of "x", "y"`},
		{strings.Repeat("a,", 99), Options{}, "and 76 more"},
	} {
		_, err := Read("a.csv", strings.NewReader(c.header), c.options)
		checkError(t, err, "a.csv", c.want)
	}
}
