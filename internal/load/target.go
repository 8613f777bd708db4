package load

import (
	"cmp"
	"io"
	"os"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/srs"
	"github.com/smcgeo/smcgeo/internal/input/charset"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A Target is the coordinates that --crs asks for. The zero value leaves them to the files.
type Target struct {
	CRS geo.CRS
	// System is the one that files are converted to. It is zero under "planar".
	System srs.System
}

// ParseCRS reads [Options.CRS].
func ParseCRS(text string) (Target, error) {
	switch geo.CRS(text) {
	case geo.Planar:
		return Target{CRS: geo.Planar}, nil
	case geo.LonLat:
		return Target{geo.LonLat, srs.WGS84}, nil
	}
	system, isCode := ofCode(text)
	_, isKnown := system.Definition()
	switch {
	case !isCode:
		return Target{}, problem.BadInput("not a coordinate system").Hint("use lonlat, planar, or a code such as EPSG:27700")
	case !isKnown:
		return Target{}, errUnknownCode
	case system.CRS == geo.LonLat && system.Name != srs.WGS84.Name:
		return Target{}, problem.BadInput("a run in degrees is always in WGS 84").
			Hint("use --crs lonlat; to say that a file is in %s, use --source-crs", system.Name)
	}
	return Target{system.CRS, system}, nil
}

var errUnknownCode = problem.BadInput("smcgeo knows no projection or system of degrees with that code").
	Hint("check the number; --source-crs also takes a .prj file")

// ofCode reads the likes of "EPSG:27700".
func ofCode(text string) (_ srs.System, ok bool) {
	authority, digits, _ := strings.Cut(text, ":")
	return srs.OfCode(authority, digits)
}

// parseSourceCRS reads [Options.SourceCRS].
func parseSourceCRS(text string) (srs.System, error) {
	if system, isCode := ofCode(text); isCode {
		if system.CRS == "" {
			return system, errUnknownCode
		}
		return system, nil
	}
	definition, err := readDefinition(text)
	if err != nil {
		return srs.System{}, problem.BadInput("it is neither a code nor a file that can be read: %w", err).
			Hint("give a code such as EPSG:27700, or the path of a .prj file")
	}
	system, err := srs.OfWKT(definition)
	if err == nil && system.CRS == "" {
		err = problem.BadInput("the file defines no projection and no system of degrees").
			Hint("give a code such as EPSG:27700, or another .prj file")
	}
	return system, err
}

// readDefinition returns the text of a .prj, however an editor has saved it.
func readDefinition(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // it was only read
	text, err := io.ReadAll(io.LimitReader(charset.NewReader(file, ""), srs.MaxWKT))
	return string(text), err
}

func (t Target) converts() bool { return t.System.Name != "" }

// reads returns what the readers should take the coordinates for, given any --source-crs.
// It is empty if that is left to each file.
func (t Target) reads(source srs.System) geo.CRS {
	switch {
	case !t.converts():
		return cmp.Or(t.CRS, source.CRS)
	case source.CRS == "" && t.CRS == geo.LonLat:
		return geo.LonLat
	}
	return source.CRS
}

// ShapeGrid gives a Config the Grid and the Unit that the options ask for, without a file.
// The default CRS is planar.
func ShapeGrid(c *jobs.Config, o Options) error {
	target, err := optional("--crs", o.CRS, ParseCRS)
	if err != nil {
		return err
	}
	c.Unit = target.System.Unit()
	c.Grid, err = geo.NewGrid(cmp.Or(target.CRS, geo.Planar), o.Precision, o.BBox)
	return err
}
