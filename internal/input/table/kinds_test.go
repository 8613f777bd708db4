package table

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// outcome reads a table whose lines are parted by " / ". It gives each record as its
// id and vertices, "none" or "invalid", and any error that stops the reading.
func outcome(text string, o source.Options) (records string, a source.About, err error) {
	text = strings.ReplaceAll(text, " / ", "\n")
	r, err := open(source.Content{In: bufio.NewReader(strings.NewReader(text)), Head: []byte(text)}, o)
	if err != nil {
		return "", a, err
	}
	var all []string
	for {
		var f source.Feature
		switch err := r.Next(&f); {
		case errors.Is(err, io.EOF):
			return strings.Join(all, "; "), r.About(), nil
		case fault.IsInvalid(err):
			all = append(all, "invalid")
		case err != nil:
			return "", a, err
		case len(f.Vertices) == 0:
			all = append(all, "none")
		default:
			all = append(all, strings.TrimSpace(string(f.ID)+" "+strings.Trim(fmt.Sprint(f.Vertices), "[{}]")))
		}
	}
}

const hexPoint = "000000000000F03F0000000000000040"

// kinds are tables, their records, and a part of their only warning if they have one.
var kinds = []struct{ text, want, warning string }{
	// Hemispheres.
	{"lat,lat_dir,lon,lon_dir / 33.5,South,70.5,west / 1,north,2,East", "-70.5 -33.5; 2 1", ""},
	{"lat,lon,EW / 51.5,0.12,W / 51.5,0.05,e / 1,2,", "-0.12 51.5; 0.05 51.5; invalid", ""},
	{"lat,a,lon,b / 1,S,2,W / ,-,,- / 3,S,4,X / 5,S,6,W", "-2 -1; none; invalid; -6 -5", ""},
	{"a,lat,b,lon / S,1.5,W,2.5", "-2.5 -1.5", ""},
	{"lat,lon,a,b / 1.5,2.5,S,W", "-2.5 -1.5", ""},
	{"hemisphere,z,lat,lon / S,,-1.5,2 / S,,3.5,4 / N,,-5,6", "2 -1.5; 4 -3.5; invalid", ""},
	{"lat,ns,lon,ew / 1,S,2,O / 3,N,4,E", "-2 -1; 4 3", ""},
	{"lat,ns,lon,ew / 1,Z,2,O / 3,N,4,W", "2 -1; -4 3", ""},
	{"lat,ns,lon,ew / 1,Sur,2,Oeste", "-2 -1", ""},
	{"Latitude (°S),Longitude (°W) / 1.5,2.5", "-2.5 -1.5", ""},
	{"Lat N,Long W / 1.5,-2.5", "-2.5 1.5", ""},
	{"lat_s,lon_s,lat_e,lon_e / 1.5,2.5,,", "2.5 1.5", ""},
	{"lat,lon,lat_s / 1.5,2.5,3.5", "2.5 1.5", ""},
	{"lat,NS,lon,EW / 1.5,S,2.5,", "invalid", ""},
	{"lats,lons / 1.5,2.5", "2.5 1.5", ""},
	{"GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef / 1.5,South,2.5,West / -3,S,-4,W", "-2.5 -1.5; -4 -3", ""},
	{"GPSLatitudeRef,GPSLongitudeRef,GPSLatitude,GPSLongitude,GPSPosition / South,West,1 deg 30' S,2 deg 30' W,\"1 deg 30' S, 2 deg 30' W\"", "-2.5 -1.5", ""},
	{"id,lat,,lon, / a,33.5,S,70.5,W / b,1,N,2,E", "a -70.5 -33.5; b 2 1", ""},
	{"lat,lon,hemisphere / -33.5,-70.5,SW", "-70.5 -33.5", ""},
	// Minutes, and other forms of degrees.
	{"Latitude_deg,Latitude_min,Longitude_deg,Longitude_min / 54,30,-10,15 / -0,30,0,-15 / 1,61,2,3 / 1.5,,2.5,", "-10.25 54.5; -0.25 -0.5; invalid; 2.5 1.5", ""},
	{"latd,latm,lats,latNS,longd,longm,longs,longEW / 1,30,36,S,2,15,0,W", "-2.25 -1.51", ""},
	{"lat,min,sec,lon,min,sec / 1,30,36,2,15,0", "2.25 1.51", ""},
	{"id,Latitude,,,Longitude,, / a,1,30,36,2,15,0", "a 2.25 1.51", ""},
	{"Lat,,,,Long,,, / deg,min,sec,N/S,deg,min,sec,E/W / 1,30,36,S,2,15,0,W", "-2.25 -1.51", ""},
	{"lat,lon, / 1,2,30 / 3,4", "2 1; 4 3", ""},
	{"lat,,lon, / 1.5,30,2.5,15", "2.5 1.5", ""},
	{"lat_rad,lon_rad / 0.7853981633974483,-1.5707963267948966", "-90 45", ""},
	{"lat,lon / radians,radians / 0.7853981633974483,0", "0 45", ""},
	{"Lat (DMS),Lon (DMS) / 52°30',4°15'", "4.25 52.5", ""},
	{"lat_rad,lon_rad / 52.5,4.5", "4.5 52.5", ""},
	{"position_lat,position_long / semicircles,semicircles / 536870912,-1073741824", "-90 45", ""},
	{"lat,lon / 33.5-,70.25 / (33.5),70.25 / 33-,70.25", "70.25 -33.5; invalid; invalid", ""},
	{`lat,lon / '-33.5,="70.25" / '1,2`, "70.25 -33.5; invalid", ""},
	{"lat,lon,lat_min,lat_max / 1,2,0.5,3", "2 1", ""},
	{"lat,ns,lon,ew / 5230.0,N,00415.0,W / 5275.0,N,00415.0,W", "-4.25 52.5; invalid", ""},
	{"lat_ddmm,lon_ddmm / 5230.0,-415.0", "-4.25 52.5", ""},
	{"latitudeE7,longitudeE7 / 523000000,-49000000 / 523000000,4245967296 / 52.3,4.9", "-4.9 52.3; -4.9 52.3; invalid", ""},
	{"lat_e6,lng_e6 / 52300000,4900000", "4.9 52.3", ""},
	// Names, and several places.
	{"Breitengrad;Längengrad / 52,3;4,9", "4.9 52.3", ""},
	{"Широта,Долгота / 52.3,4.9", "4.9 52.3", ""},
	{"GPS Latitude,GPS Longitude,X,Y / 61.5,-149.5,12,-40", "-149.5 61.5", `others in "X" and "Y"`},
	{"X,Y,Latitude,Longitude / 4.9,52.3,52.3,4.9", "4.9 52.3", ""},
	{"lat,lon,zone,easting,northing / 52.3,4.9,31,644000,5772000 / 52.3,7,32,344000,5772000", "4.9 52.3; 7 52.3", ""},
	{"lat,lon,home_lat,home_lon / 1.5,2.5,3,4", "2.5 1.5", `--x-column "home_lon" --y-column "home_lat"`},
	{"lat,lon,home_lat,home_lon / 1.5,2.5,, / ,,3,4", "2.5 1.5; none", "records that have none"},
	{"lat,lon,location / 1.25,2.25,\"(1.25, 2.25)\"", "2.25 1.25", ""},
	{"lat,lon,geom / 52.3,4.9,POINT (644000 5772000)", "4.9 52.3", ""},
	// Columns that bear on where a place is.
	{"lat,lon,geodeticDatum / 1,2,WGS84 / 3,4, / 5,6,EPSG:4326 / 7,8,unknown", "2 1; 4 3; 6 5; 8 7", ""},
	{"lat,lon,geodeticDatum / 1,2,WGS84 / 3,4,North American Datum 1927", "2 1; invalid", ""},
	{"lat lon;EPSG / 1.25 2.25;4301", "2.25 1.25", ""},
	{"lat;lon;Datum;original_datum / 1;2;13.05.2018;NAD27", "2 1", ""},
	{"zone,datum,x,y / 10,NAD83,500000,1 / 10,NAD_1983,500000,2", "500000 1; 500000 2", ""},
	{"zone,datum,x,y / 10,NAD83,500000,1 / 10,NAD27,500000,2", "500000 1; invalid", ""},
	{"zone,datum,x,y / 36,Arc 1960,500000,1", "invalid", ""},
	{"square,Easting,Northing / SK,412345,367890", "412345 367890", ""},
	{"state,x,y / NY,12345,67890", "12345 67890", ""},
	{"flat,n,x,y / 12C,1,500000,5 / 3D,2,500000,6", "500000 5; 500000 6", ""},
	// One column.
	{`id,"lat, lon" / a,"52.3, 4.9" / b,(51.9 4.5) / c,"52,3" / d, / e,"(NA, 4)"`, "a 4.9 52.3; b 4.5 51.9; invalid; none; invalid", ""},
	{"id;lnglat / a;4.9,52.3,10,5", "a 4.9 52.3", ""},
	{"where,id / 48.25N 2.25W,a", "a -2.25 48.25", ""},
	{"id lat lon / 1 52.3 4.9", "1 4.9 52.3", ""},
	{"geom / 0101000000" + hexPoint + ` / \x0101000020E6100000` + hexPoint[:8], "1 2; invalid", ""},
	{"shape / 01010000A0E6100000" + hexPoint + "0000000000000000", "1 2", ""},
	{"WKT / POINT Z (1 2 nan) / POINT ZM (1 2 NaN NaN) / POINT Z (nan nan nan) / POINT (1 nan)", "1 2; 1 2; none; invalid", ""},
	{`n,.geo / 1,"{""type"":""Point"",""coordinates"":[4.9,52.3]}" / 2, / 3,"{""type"":""Point"",""coordinates"":[4.9"`, "4.9 52.3; none; invalid", ""},
	{`id;shape / a;{"type":"Feature","geometry":{"type":"LineString","coordinates":[[1,2],[3,4]]}} / b;{"type":"Point","coordinates":[]}`, "a 1 2} {3 4; none", ""},
	{`id,geometry / a,"{'type': 'Point', 'coordinates': (4.9, 52.3)}"`, "a 4.9 52.3", ""},
	{`id;.geo / a;{'geodesic': False, 'type': 'Point', 'coordinates': [4.9, 52.3]}`, "a 4.9 52.3", ""},
	{`id;map / a;{"type":"FeatureCollection","features":[{"type":"Feature","geometry":{"type":"Point","coordinates":[1,2]}},` +
		`{"type":"Feature","geometry":{"type":"Point","coordinates":[3,4]}}]} / b;{"type":"FeatureCollection","features":[]}`, "a 1 2} {3 4; none", ""},
	{`lon;lat;geometry / 1;2;{"type":"Point","coordinates":[1,2]}`, "1 2", ""},
	// Rows that are no data, and fields that are not as they seem.
	{"```csv / x,y / １．５,2 / ```", "1.5 2", ""},
	{"t,lat,lon / UTC,degrees_north,degrees_west / 1,2.5,3.5 / 2,north,west", "-3.5 2.5; invalid", ""},
	{"id,lon,lat / a,1,2 / \ufeffid,lon,lat / b,3,4", "a 1 2; b 3 4", ""},
	{`"id" "lon" "lat" / "1" "a" 5 6 / "2" "b" 7 8`, "a 5 6; b 7 8", ""},
	{`"lon","lat" / "4",5,6 / "9",7,8`, "5 6; 7 8", ""},
	{`"year","lon","lat","z","geometry" / "2019",5,6,1,c(5, 6) / "2020",7,8,2,c(7, 8)`, "invalid; invalid", ""},
	{"lon,lat,z,range / 1,5,6,[0, 9] / 2,7,8,[0, 9]", "invalid; invalid", ""},
	{`"lon","lat","note" / "4",5,6,"(old" / "9",7,8,"(new)"`, "5 6; 7 8", ""},
	{"id,lon,lat / 1,5,6,9 / 2,7,8,9", "invalid; invalid", ""},
	{`x,y / .,. / \N,\N / None,<NA> / .A,#VALUE! / 1,2 / 1`, "none; none; none; none; 1 2; invalid", ""},
	{`id,kind,lon,lat / a,oak,1,2 / b,",3,4 / c,",5,6 / d,elm,7,8`, "a 1 2; b 3 4; c 5 6; d 7 8", "ditto"},
	{`lon,lat,a,b / 1,2,k,l / 3,4,"," / 5,6,m," / 7,8,n,"`, "1 2; 3 4; 5 6; 7 8", "ditto"},
	{`id,note,lon,lat / a,",",1,2 / b,"one, / two",3,4`, "a 1 2; b 3 4", ""},
}

func TestKinds(t *testing.T) {
	for _, c := range kinds {
		got, a, err := outcome(c.text, source.Options{})
		warnings := sourcetest.Lines(a.Warnings)
		if got != c.want || err != nil || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s: got %q, %q, %v; want %q, %q", c.text, got, warnings, err, c.want, c.warning)
		}
	}
}

// Each table is refused, and read once its hint is followed.
func TestHintsLeadToThePoints(t *testing.T) {
	for _, c := range []struct {
		text, hint string
		edit       []string
		options    source.Options
		want       string
	}{
		{`id,location / a,"(52.25, 4.75)"`, "--pair-order latlon", nil, source.Options{PairOrder: source.LatLon}, "a 4.75 52.25"},
		{"id;p / a;4.75 52.25 0 5", "--pair-order lonlat", nil, source.Options{PairOrder: source.LonLat, XColumn: "p"}, "a 4.75 52.25"},
		{"X,Y,nest_lat,nest_lon / 1,2,3.5,4.5", "--x-column", nil, source.Options{XColumn: "nest_lon"}, "4.5 3.5"},
		{"lat,lat_sign,lon / 33.5,-1,70.5", "negative", []string{"33.5", "-33.5"}, source.Options{}, "70.5 -33.5"},
		{"100km,x,y / 30U XC,12345,67890", "--crs planar", nil, source.Options{CRS: geo.Planar}, "12345 67890"},
		{`lon;lat;geometry / 1;2;{"type":"Point","coordinates":[2,1]}`, `--x-column "geometry"`, nil, source.Options{XColumn: "geometry"}, "2 1"},
		{"lat,lon / 5230.0,415.0", "lat_ddmm", []string{"lat,lon", "lat_ddmm,lon_ddmm"}, source.Options{}, "4.25 52.5"},
		{"lat,lon / 523000000,49000000", "latE7", []string{"lat,lon", "latE7,lonE7"}, source.Options{}, "4.9 52.3"},
		{"lat,lon / 536870912,268435456", "lat_semicircles", []string{"lat,lon", "lat_semicircles,lon_semicircles"}, source.Options{}, "22.5 45"},
		{"x,y,epsg / 500000,1,32631 / 500000,2,32632", "one system", []string{"32632", "EPSG:32631"}, source.Options{}, "500000 1; 500000 2"},
		{`n;g / 1;{"type":"Point","coordinates":[1,2]} / 2;{"type":"Point","crs":"EPSG:27700","coordinates":[3,4]}`, "one coordinate system", []string{"27700", "4326"}, source.Options{}, "1 2; 3 4"},
		{"x,y,srid / 5,52,4326 / 500000,2,32632", "--crs planar", nil, source.Options{CRS: geo.Planar}, "5 52; 500000 2"},
		{"lat,ns,lon,ew / 1,N,2,O", "N, S, E and W", []string{"O", "W"}, source.Options{}, "-2 1"},
		{"lat,ns,lon,ew / 1,S,2,V", "N, S, E and W", []string{"S", "N", "V", "E"}, source.Options{}, "2 1"},
		{`id,x,y / "a,1,2 / b",3,4`, "stray quotes", []string{`"`, ""}, source.Options{}, "a 1 2; b 3 4"},
		{"zone,x,y / 10,500000,1 / 11,500000,2", "--crs planar", nil, source.Options{CRS: geo.Planar}, "500000 1; 500000 2"},
		{"zone,x,y / 10N,500000,1 / 10M,500000,2", "one zone", []string{"M", "N"}, source.Options{}, "500000 1; 500000 2"},
	} {
		if _, _, err := outcome(c.text, source.Options{}); err == nil || !strings.Contains(err.Error(), c.hint) {
			t.Errorf("%s: got %v, want a hint with %q", c.text, err, c.hint)
		}
		if got, _, err := outcome(strings.NewReplacer(c.edit...).Replace(c.text), c.options); got != c.want || err != nil {
			t.Errorf("%s, after the hint: got %q, %v; want %q", c.text, got, err, c.want)
		}
	}
}

func TestHintsAboutOrigins(t *testing.T) {
	const zones = "Feld,x,y / 33P,500000,999999"
	if _, a, err := outcome(strings.Replace(zones, "Feld", "utm_zone", 1), source.Options{}); a.System.Name != "EPSG:32633" || a.Warnings != nil || err != nil {
		t.Errorf("once the column is named: got %q, %q, %v", a.System.Name, a.Warnings, err)
	}
	for text, want := range map[string]string{zones: "500000 999999", "grid,x,y / A,1,2": "1 2"} {
		if got, a, err := outcome(text, source.Options{CRS: geo.Planar}); got != want || a.Warnings != nil || err != nil {
			t.Errorf("%s under --crs planar: got %q, %q, %v", text, got, a.Warnings, err)
		}
	}
}

func TestHintForGeometryFromR(t *testing.T) {
	for _, text := range []string{"lon,lat,geometry\n5,6,c(5, 6)", "id,geometry\na,\"c(5, 6)\"", "id,geometry\na,\"list(c(0, 1, 1, 0, 0, 0, 1, 0))\""} {
		r, err := open(source.Content{In: bufio.NewReader(strings.NewReader(text)), Head: []byte(text)}, source.Options{})
		if err == nil {
			err = r.Next(new(source.Feature))
		}
		if err == nil || !strings.Contains(err.Error(), "sf::st_write") {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestDeclaredSystem(t *testing.T) {
	for text, want := range map[string]string{
		"utm_zone,easting,northing / 10N,500000,5540000 / 10U,500000,5540000 / ,500000,5540000": "EPSG:32610",
		"zone,x,y / 10S,500000,4100000 / 10T,500000,4500000":                                    "EPSG:32610",
		"zone,x,y / 56S,300000,6200000":                                                         "EPSG:32756",
		"UTM Zone,Band,UTM_E,UTM_N / 56,H,300000,6200000":                                       "EPSG:32756",
		"zone,hemisphere,x,y / 19,South,300000,4100000":                                         "EPSG:32719",
		"zone,datum,x,y / 10,NAD 83,500000,4100000":                                             "EPSG:26910",
		"zone,geodeticDatum,vertical datum,x,y / 10,North American 1927,NAVD88,500000,4100000":  "EPSG:26710",
		"zone,site_datum,x,y / 10,NAD27,500000,4100000":                                         "EPSG:26710",
		"zone,Datum,datum used,x,y / 10,43233,NAD27,500000,4100000":                             "EPSG:26710",
		"zone,x,y / 10,500000,1 / x,500000,2":                                                   "EPSG:32610",
		"x,y,EPSG / 530000,180000,27700 / 1000,2,":                                              "EPSG:27700",
		"zone,x,y,crs / 10,500000,1,EPSG:26910":                                                 "EPSG:26910",
		"x,y,spatialReference.wkid / 1000,2,102100":                                             "EPSG:3857",
		"x,y,original_epsg / 1000,2,27700":                                                      "",
		"x,y,epsg / 5.1012,52.0811,32631":                                                       "",
		"UTM-Zone,UTM-Ch,UTM-East,UTM-North / 31,F,645571,4226243":                              "EPSG:32731",
		"x,y,projection / 1000,2,12 / 3000,4,15":                                                "",
		"x,y,srid / 500000,1,4326":                                                              "",
		"time_zone,x,y / 10,500000,4100000":                                                     "",
		"zone,x,y / 1,5,4 / 2,6,7":                                                              "",
		`n;g / 1;{"type":"Point","coordinates":[1,2]}`:                                          "EPSG:4326",
		`n;g / 1;{"type":"Point","crs":"EPSG:27700","coordinates":[1,2]}`:                       "EPSG:27700",
		"geom / 0101000020E6100000" + hexPoint:                                                  "EPSG:4326",
	} {
		if _, a, err := outcome(text, source.Options{}); a.System.Name != want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", text, a.System.Name, err, want)
		}
	}
}

func TestOnlyPlainlyEmpty(t *testing.T) {
	for text, want := range map[string]bool{
		"": false, " \n": false, "lon,lat": true, "WKT": true, "Sites / lon,lat / deg,deg / ,": true,
		"lon,lat / NA,NA": false, "algebra / geometry": false, "PAR1\x00\x15 / geometry": false,
	} {
		if _, a, _ := outcome(text, source.Options{}); a.Empty != want {
			t.Errorf("%q: empty is %v", text, a.Empty)
		}
	}
}

func FuzzKinds(f *testing.F) {
	for _, c := range kinds {
		f.Add(c.text)
	}
	f.Add("zone,band,x,y / 10,S,500000,4100000")
	f.Fuzz(func(t *testing.T, text string) {
		got, _, err := outcome(text, source.Options{})
		if err != nil && !problem.HasHint(err) {
			t.Errorf("%q has no hint", err)
		}
		if strings.Contains(got, "+Inf") && !strings.Contains(text, "Inf") {
			t.Errorf("got %s", got)
		}
	})
}
