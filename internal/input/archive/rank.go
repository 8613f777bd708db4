package archive

import (
	"archive/zip"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
)

// A rank is how likely a member is to hold the user's places, by its name.
type rank int

const (
	placeless rank = iota // a picture, a notice, a Shapefile's other parts
	unknown               // perhaps in a format that is not read
	unlikely              // hidden, or named much like a notice
	possible
	likely
	principal // what a KMZ or a feed is opened for
)

var (
	likelyEndings = strings.Fields(".shp .gpkg .geojson .geojsonl .geojsons .gpx .kml .kmz .csv .tsv")
	// possibleEndings are also those of notes and code books, or of places in a format that is not read.
	possibleEndings = strings.Fields(`.json .jsonl .ndjson .txt .tab .dat .xyz .xlsx .xlsm .parquet .geoparquet .zip .tar .tgz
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
var feeds = []struct {
	principal  string
	companions []string // these add no places
}{
	{"stops.txt", strings.Fields(`agency routes trips stop_times calendar calendar_dates fare_attributes fare_rules fare_media
		fare_products fare_leg_rules fare_leg_join_rules fare_transfer_rules rider_categories timeframes areas stop_areas networks
		route_networks frequencies transfers pathways levels location_groups location_group_stops booking_rules translations
		feed_info attributions`)},
	{"occurrence.txt", strings.Fields("verbatim multimedia citations")},
}

// A member is a file of an archive.
type member struct {
	*zip.File
	plain         string // its path in lower case, less any .gz
	rank          rank
	isGeodatabase bool
}

func (m member) ending() string { return path.Ext(m.plain) }

func plainName(name string) string { return strings.TrimSuffix(strings.ToLower(name), ".gz") }

// rankAll ranks the files of the archive that has that name, if it has one.
func rankAll(files []*zip.File, archiveName string) []member {
	var members []member
	for _, f := range files {
		plain := plainName(f.Name)
		if !f.FileInfo().IsDir() && !clutter.MatchString(plain) {
			members = append(members, member{File: f, plain: plain, rank: rankOf(plain)})
		}
	}
	has := map[string]bool{}
	for _, m := range members {
		has[m.plain] = true
	}
	for i, m := range members {
		switch besideShapes := has[strings.TrimSuffix(m.plain, m.ending())+".shp"]; {
		case besideShapes && m.ending() == ".dbf":
			members[i].rank = placeless
		case besideShapes && m.rank == possible: // it describes the Shapefile
			members[i].rank = unlikely
		}
	}
	members = joinGeodatabases(members)
	rankFeeds(members, has)
	rankKMZ(members, strings.EqualFold(path.Ext(archiveName), ".kmz"))
	return members
}

// joinGeodatabases puts one member in place of the many files of each of Esri's file
// geodatabases. It has the name of their folder, and cannot be opened.
func joinGeodatabases(members []member) []member {
	folders := map[string]bool{}
	for _, m := range members {
		if m.ending() == ".gdbtable" {
			folders[path.Dir(m.Name)] = true
		}
	}
	members = slices.DeleteFunc(members, func(m member) bool { return m.rank <= unknown && folders[path.Dir(m.Name)] })
	for _, folder := range slices.Sorted(maps.Keys(folders)) {
		members = append(members, member{File: &zip.File{FileHeader: zip.FileHeader{Name: folder}}, rank: unknown, isGeodatabase: true})
	}
	return members
}

// IsNamedLikeData reports whether a file beside the one that is read may well hold places too.
func IsNamedLikeData(name string) bool { return rankOf(plainName(name)) >= possible }

func rankOf(plain string) rank {
	name, ending := path.Base(plain), path.Ext(plain)
	r := unknown
	if slices.Contains(likelyEndings, ending) {
		r = likely
	} else if slices.Contains(possibleEndings, ending) {
		r = possible
	}
	isNotice := (r == unknown || ending == ".txt") && notice.MatchString(name)
	switch {
	case slices.Contains(placelessEndings, ending), metadata.MatchString(plain), isNotice:
		return placeless
	case strings.HasPrefix(name, "."), nearNotice.MatchString(name), r == possible && codeBook.MatchString(name):
		return min(r, unlikely)
	}
	return r
}

// rankFeeds knows a feed by a companion beside its principal table, or else by the
// lack of any likelier member.
func rankFeeds(members []member, has map[string]bool) {
	rival := slices.ContainsFunc(members, func(m member) bool { return m.rank == likely })
	for _, feed := range feeds {
		for i, m := range members {
			folder, name := path.Split(m.plain)
			beside := func(table string) bool { return has[folder+table+".txt"] }
			stem, isText := strings.CutSuffix(name, ".txt")
			switch {
			case name == feed.principal && (!rival || slices.ContainsFunc(feed.companions, beside)):
				members[i].rank = principal
			case isText && has[folder+feed.principal] && slices.Contains(feed.companions, stem):
				members[i].rank = placeless
			}
		}
	}
}

// rankKMZ finds the KML file that the others are attached to: doc.kml, or the only
// one at the top of an archive that is called a KMZ or has no other data there.
func rankKMZ(members []member, called bool) {
	var docs, top []int
	alone := true
	for i, m := range members {
		switch atTop := !strings.Contains(m.plain, "/"); {
		case m.rank < possible:
		case m.ending() != ".kml":
			alone = alone && !atTop
		case atTop:
			top = append(top, i)
		}
		if path.Base(m.plain) == "doc.kml" {
			docs = append(docs, i)
		}
	}
	switch i := slices.IndexFunc(members, func(m member) bool { return m.plain == "doc.kml" }); {
	case i >= 0:
		docs = []int{i}
	case len(top) == 1 && (called || alone):
		docs = top
	}
	for _, i := range docs {
		members[i].rank = principal
	}
}
