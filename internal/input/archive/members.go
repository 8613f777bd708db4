package archive

import (
	"archive/zip"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// dataEndings are those of the members that may hold points, the surest first.
// A KMZ keeps its pictures under other endings, and a Shapefile its other parts.
var dataEndings = [][]string{
	{".shp", ".gpkg", ".geojson", ".geojsonl", ".geojsons", ".gpx", ".kml", ".kmz", ".csv", ".tsv"},
	{".json", ".jsonl", ".ndjson", ".txt", ".tab", ".dat", ".xyz", ".zip"},
}

// usualMembers hold the points of a KMZ, a GTFS feed and a GBIF download.
var usualMembers = []string{"doc.kml", "stops.txt", "occurrence.txt"}

// choose returns the member that --layer names, or else the only one likely to
// hold points. A name that chose a member is used up, but for what follows a colon.
func (u *Unpacker) choose(all []*zip.File) (*zip.File, error) {
	base := func(f *zip.File) string { return strings.TrimSuffix(strings.ToLower(path.Base(f.Name)), ".gz") }
	members := slices.DeleteFunc(slices.Clone(all), func(f *zip.File) bool {
		return f.FileInfo().IsDir() || strings.HasPrefix(base(f), ".") || strings.Contains(f.Name, "__MACOSX/")
	})
	if slices.ContainsFunc(members, func(f *zip.File) bool { return f.Name == "[Content_Types].xml" || f.Name == "mimetype" }) {
		return nil, fault.Foreign("a spreadsheet or another office document")
	}
	if u.Layer != "" {
		name, inner, _ := strings.Cut(u.Layer, ":")
		if named := membersCalled(name, members); len(named) > 0 {
			members, u.Layer = named, inner
		}
	}
	members = source.Prefer(members, func(f *zip.File) bool { return !isNotice(base(f)) })
	for _, endings := range dataEndings {
		if likely := func(f *zip.File) bool { return slices.Contains(endings, path.Ext(base(f))) }; slices.ContainsFunc(members, likely) {
			members = source.Prefer(members, likely)
			break
		}
	}
	if u.Layer == "" && !slices.ContainsFunc(members, func(f *zip.File) bool { return path.Ext(base(f)) != path.Ext(base(members[0])) }) {
		members = source.Prefer(members, func(f *zip.File) bool { return slices.Contains(usualMembers, base(f)) })
	}
	var names []string
	for _, member := range members {
		names = append(names, member.Name)
	}
	switch {
	case len(members) == 0:
		return nil, errors.New("the archive is empty\nhint: copy or download it again")
	case len(members) == 1 && (u.Layer == "" || slices.Contains([]string{".gpkg", ".zip"}, path.Ext(base(members[0])))):
		return members[0], nil
	case u.Layer != "":
		return nil, fmt.Errorf("the archive has no member %s\nhint: give --layer one of %s", fault.Quote(u.Layer), fault.QuoteAll(names))
	}
	return nil, fmt.Errorf("the archive has %d files that may hold points\nhint: give --layer one of %s", len(members), fault.QuoteAll(names))
}

func isNotice(name string) bool {
	return slices.ContainsFunc([]string{"readme", "licen", "citation", "rights", "version"}, func(s string) bool { return strings.HasPrefix(name, s) })
}

// membersCalled returns the members with that path, or else with that name, with
// or without its ending and in any letter case.
func membersCalled(name string, members []*zip.File) []*zip.File {
	named := slices.DeleteFunc(slices.Clone(members), func(f *zip.File) bool {
		base := path.Base(f.Name)
		return !strings.EqualFold(f.Name, name) && !strings.EqualFold(base, name) &&
			!strings.EqualFold(strings.TrimSuffix(base, path.Ext(base)), name)
	})
	return source.Prefer(named, func(f *zip.File) bool { return f.Name == name })
}
