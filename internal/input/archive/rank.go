package archive

import (
	"archive/zip"
	"path"
	"regexp"
	"slices"
	"strings"
)

// A rank is how likely a member is to hold the user's places, by its name.
type rank int

const (
	placeless rank = iota // a picture, a notice, a Shapefile's other parts
	unlikely              // hidden, named like notes, or of an unknown kind
	likely
	principal // what a KMZ or a feed is opened for
)

var (
	placeEndings = strings.Fields(".shp .gpkg .geojson .geojsonl .geojsons .gpx .kml .kmz .csv .tsv")
	// dataEndings are also those of notes and code books, or of places in a format that is not read.
	dataEndings = strings.Fields(`.json .jsonl .ndjson .txt .tab .dat .xyz .xlsx .xlsm .parquet .geoparquet .zip .tar .tgz
		.xls .ods .fit .tcx .fgb .gml .mif .nmea`)
	// layeredEndings are those of the members that --layer can choose within.
	layeredEndings   = strings.Fields(".gpkg .xlsx .xlsm .zip .kmz .tar .tgz")
	placelessEndings = strings.Fields(`.png .jpg .jpeg .gif .bmp .tif .tiff .svg .ico .webp .heic .mp3 .mp4 .m4a .wav .mov .dae
		.pdf .doc .docx .odt .rtf .md .rst .htm .html .css .xsl .xsd .bib .cff .r .py .ini .md5 .sha256
		.shx .prj .qpj .cpg .cst .sbn .sbx .qix .fix .ain .aih .atx .ixs .mxs .fbn .fbx .qml .qmd .sld .lyr .lyrx .csvt .tfw .jgw .pgw`)

	// clutter is what systems and programs leave beside a file.
	clutter = regexp.MustCompile(`(^|/)(__macosx/|\.git/|\._|~\$|\.~lock\.|(\.ds_store|\.gitignore|thumbs\.db)$)`)
	// A notice is known by its whole name: licensed_sites.csv and licences.txt may be data.
	notice     = regexp.MustCompile(`(^|\.)(read_?me.*|licen[cs]e|copying|copyright|citation|rights|version|changelog)(\.txt)?$`)
	nearNotice = regexp.MustCompile(`^(read_?me|(licen[cs]e|citation|rights|version)s?([^a-z].*)?\.(txt|json)$)`)
	codeBook   = regexp.MustCompile(`(^|[^a-z])(code.?book|codes|(data)?dictionary|notes?|meta(data)?|datapackage|manifest|schema)[^a-z]`)
	metadata   = regexp.MustCompile(`(^|[/.])(meta|metadata|eml|shp|aux|iso|dataset/[^/]*)\.xml$`)
)

// feeds are archives of many tables with set names: GTFS, and a download from GBIF.
// Each principal table has its companions, which add no places.
var feeds = map[string][]string{
	"stops.txt": strings.Fields(`agency routes trips stop_times calendar calendar_dates fare_attributes fare_rules fare_media
		fare_products fare_leg_rules fare_leg_join_rules fare_transfer_rules rider_categories timeframes areas stop_areas networks
		route_networks frequencies transfers pathways levels location_groups location_group_stops booking_rules translations
		feed_info attributions`),
	"occurrence.txt": strings.Fields("verbatim multimedia citations"),
}

// A member is a file of an archive.
type member struct {
	*zip.File
	rank rank
}

func (m member) ending() string { return path.Ext(plainName(m.Name)) }

func plainName(name string) string { return strings.TrimSuffix(strings.ToLower(name), ".gz") }

// IsNamedLikeData reports whether a file beside the one that is read may well hold places too.
func IsNamedLikeData(name string) bool { return rankOf(plainName(name), nil) >= likely }

func rankAll(files []*zip.File) (members []member) {
	has := map[string]bool{}
	for _, f := range files {
		has[plainName(f.Name)] = true
	}
	var dataAtTop []int
	for _, f := range files {
		plain := plainName(f.Name)
		if f.FileInfo().IsDir() || clutter.MatchString(plain) {
			continue
		}
		m := member{f, rankOf(plain, has)}
		if m.rank >= likely && path.Dir(plain) == "." {
			dataAtTop = append(dataAtTop, len(members))
		}
		members = append(members, m)
	}
	// The main file of a KMZ need not be called doc.kml, if all else is in folders.
	if len(dataAtTop) == 1 && members[dataAtTop[0]].ending() == ".kml" {
		members[dataAtTop[0]].rank = principal
	}
	return members
}

// rankOf takes the plain name of a member, and those that its archive has.
func rankOf(plain string, has map[string]bool) rank {
	folder, name := path.Split(plain)
	ending := path.Ext(name)
	stem := strings.TrimSuffix(name, ending)
	for table, companions := range feeds {
		if name == table && slices.ContainsFunc(companions, func(c string) bool { return has[folder+c+".txt"] }) {
			return principal
		}
		if ending == ".txt" && has[folder+table] && slices.Contains(companions, stem) {
			return placeless
		}
	}
	isPlaces, isData := slices.Contains(placeEndings, ending), slices.Contains(dataEndings, ending)
	isNotice := notice.MatchString(name) && (ending == ".txt" || !isPlaces && !isData)
	besideShapes := has[folder+stem+".shp"]
	switch {
	case name == "doc.kml" && (folder == "" || !has[name]):
		return principal
	case slices.Contains(placelessEndings, ending), metadata.MatchString(plain), isNotice, besideShapes && ending == ".dbf":
		return placeless
	case strings.HasPrefix(name, "."), nearNotice.MatchString(name):
		return unlikely
	case isPlaces, isData && !besideShapes && !codeBook.MatchString(name):
		return likely
	}
	return unlikely
}
