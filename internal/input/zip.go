package input

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

func (o *opening) openZip(in io.Reader, s stream) (source, error) {
	if len(o.wrappers) == maxWrappers {
		return nil, errWrappers
	}
	// The list of members is at the end, so a stream must be copied first.
	file, ok := s.Reader.(*os.File)
	if !ok || s.path == "" {
		copied, err := o.spill(in)
		if err != nil {
			return nil, err
		}
		file = copied.File
	}
	info, err := file.Stat()
	if err != nil {
		return nil, unreadable(err)
	}
	archive, err := zip.NewReader(file, info.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is used as a path
		return nil, damagedArchive(err)
	}
	if len(o.wrappers) == 0 {
		o.meter.packed = info.Size()
	}
	for _, member := range archive.File {
		if !utf8.ValidString(member.Name) {
			member.Name, _ = charmap.CodePage437.NewDecoder().String(member.Name) // every byte has a character
		}
		member.Name = strings.TrimPrefix(path.Clean("/"+strings.ReplaceAll(member.Name, `\`, "/")), "/") + folderMark(member)
	}
	member, err := o.choose(archive.File)
	if err != nil {
		return nil, err
	}
	o.wrappers = append(o.wrappers, Fact{"archive", "zip, member " + quote(member.Name)})
	folder := zipFolder{archive, &o.meter}
	content, err := folder.unpack(member)
	if err != nil {
		return nil, err
	}
	return o.open(stream{Reader: content, folder: folder, name: member.Name})
}

func folderMark(member *zip.File) string {
	if strings.HasSuffix(member.Name, "/") {
		return "/"
	}
	return ""
}

// A zipFolder is an archive whose members are read through a meter.
type zipFolder struct {
	archive *zip.Reader
	meter   *meter
}

func (z zipFolder) Open(name string) (fs.File, error) {
	file, err := z.archive.Open(name)
	if err != nil {
		return nil, err
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return file, nil
	}
	return unpackedFile{file, &unpackedReader{Reader: file, meter: z.meter}}, nil
}

// unpack returns the content of a member, which needs no closing.
func (z zipFolder) unpack(member *zip.File) (io.Reader, error) {
	const encrypted = 1
	switch {
	case member.Flags&encrypted != 0:
		return nil, errors.New("the archive has a password\nhint: unpack it yourself and give the file inside")
	case tooExpanded(member.CompressedSize64, member.UncompressedSize64):
		return nil, errExpansion
	}
	r, err := member.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, errors.New("the archive is compressed by a method other than Deflate\nhint: unpack it yourself and give the file inside")
	} else if err != nil {
		return nil, damagedArchive(err)
	}
	return &unpackedReader{Reader: r, meter: z.meter}, nil
}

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
func (o *opening) choose(all []*zip.File) (*zip.File, error) {
	base := func(f *zip.File) string { return strings.TrimSuffix(strings.ToLower(path.Base(f.Name)), ".gz") }
	members := slices.DeleteFunc(slices.Clone(all), func(f *zip.File) bool {
		return f.FileInfo().IsDir() || strings.HasPrefix(base(f), ".") || strings.Contains(f.Name, "__MACOSX/")
	})
	if slices.ContainsFunc(members, func(f *zip.File) bool { return f.Name == "[Content_Types].xml" || f.Name == "mimetype" }) {
		return nil, errForeign("a spreadsheet or another office document")
	}
	if o.Layer != "" {
		name, inner, _ := strings.Cut(o.Layer, ":")
		if named := membersCalled(name, members); len(named) > 0 {
			members, o.Layer = named, inner
		}
	}
	members = prefer(members, func(f *zip.File) bool { return !isNotice(base(f)) })
	for _, endings := range dataEndings {
		if likely := func(f *zip.File) bool { return slices.Contains(endings, path.Ext(base(f))) }; slices.ContainsFunc(members, likely) {
			members = prefer(members, likely)
			break
		}
	}
	if o.Layer == "" && !slices.ContainsFunc(members, func(f *zip.File) bool { return path.Ext(base(f)) != path.Ext(base(members[0])) }) {
		members = prefer(members, func(f *zip.File) bool { return slices.Contains(usualMembers, base(f)) })
	}
	var names header
	for _, member := range members {
		names = append(names, member.Name)
	}
	switch {
	case len(members) == 0:
		return nil, errors.New("the archive is empty\nhint: copy or download it again")
	case len(members) == 1 && (o.Layer == "" || slices.Contains([]string{".gpkg", ".zip"}, path.Ext(base(members[0])))):
		return members[0], nil
	case o.Layer != "":
		return nil, fmt.Errorf("the archive has no member %s\nhint: give --layer one of %s", quote(o.Layer), names.list())
	}
	return nil, fmt.Errorf("the archive has %d files that may hold points\nhint: give --layer one of %s", len(members), names.list())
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
	return prefer(named, func(f *zip.File) bool { return f.Name == name })
}
