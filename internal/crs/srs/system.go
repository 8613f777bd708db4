package srs

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/crs/geodesy"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// OfCode returns the horizontal part of the system that an authority numbers.
// Its CRS is empty unless the code is known to be of degrees or of a projection.
func OfCode(authority, digits string) (s System, ok bool) {
	authority = strings.ToUpper(authority)
	code, err := strconv.Atoi(digits)
	isKnownAuthority := authority == "EPSG" || authority == "ESRI"
	if err != nil || code <= 0 || !isKnownAuthority {
		return System{}, false
	}
	s = ofNumber(code)
	if s.CRS == "" && s.code() >= geodesy.FirstEsriCode {
		s.Name = fmt.Sprintf("%s:%d", authority, code)
	}
	return s, true
}

func ofNumber(code int) System {
	listed, ok := geodesy.ByCode(code)
	if !ok {
		return System{Name: geodesy.CodeName(geodesy.UsualCode(code))}
	}
	return System{CRS: crsOf(listed), Name: listed.Name}
}

func crsOf(s geodesy.System) geo.CRS {
	if s.InDegrees() {
		return geo.LonLat
	}
	return geo.Planar
}

// isHorizontal reports whether s is known to be a system without a height.
func (s System) isHorizontal() bool { return ofNumber(s.code()).CRS != "" }

// code returns the number in the system's name, or 0 if the name is no code.
func (s System) code() int {
	_, digits, _ := strings.Cut(s.Name, ":")
	code, _ := strconv.Atoi(digits) // 0 if it is none
	return code
}

// OfSRID returns the system that PostGIS numbers srid, which is its EPSG
// code. It is the zero System for 0.
func OfSRID(srid int) System {
	s, _ := OfCode("EPSG", strconv.Itoa(srid))
	return s
}

var (
	// reference matches a code of the OGC, or an authority, perhaps a version, and a code.
	reference      = regexp.MustCompile(`(?i)\bCRS:?(84|83|27)h?\b|\b(EPSG|ESRI)(?:\.xml#|[:/ ]+(?:[\d.]+[:/])?)(\d+)(?:$|[^\d.])`)
	codeOfOGCDatum = map[string]int{"84": 4326, "83": 4269, "27": 4267}
)

// OfReference reads "EPSG:27700", its forms as a URN or a URL, a name, or WKT.
// Of a system with a height, such as "EPSG:32631+5773", it gives the horizontal part.
func OfReference(text string) System {
	if root := parseWKT(text[:min(len(text), MaxWKT)]); root != nil && len(root.children) > 0 {
		if s, err := ofNode(root, System{}); err == nil {
			return s
		}
		return System{Name: cleanName(text)}
	}
	text = strings.TrimSpace(text[:min(len(text), 512)])
	if s, ok := ofCodeReference(text); ok {
		return s
	}
	horizontal, _, _ := strings.Cut(text, " + ")
	if codes := codesNamed(horizontal); len(codes) > 0 {
		return ofNumber(codes[0])
	}
	return System{Name: cleanName(text)}
}

// ofCodeReference returns the first code in text that is known to be horizontal, or
// else its first code, since the horizontal part of a system should come first.
func ofCodeReference(text string) (first System, ok bool) {
	for _, m := range reference.FindAllStringSubmatch(text, 4) {
		s, valid := OfCode(m[2], m[3])
		if m[1] != "" {
			s, valid = ofNumber(codeOfOGCDatum[m[1]]), true
		}
		if s.isHorizontal() {
			return s, true
		}
		if valid && !ok {
			first, ok = s, true
		}
	}
	return first, ok
}

// codesNamed lists the systems of a name, and then the systems of degrees on the datums of that name.
func codesNamed(name string) []int {
	codes := geodesy.CodesNamed(name)
	for _, d := range geodesy.DatumsNamed(name) {
		codes = append(codes, d.Code)
	}
	return codes
}

// cleanName keeps a name's ASCII letters and digits, in words joined by underscores.
func cleanName(name string) string {
	words := strings.FieldsFunc(strings.ToUpper(name), func(r rune) bool { return (r < 'A' || r > 'Z') && (r < '0' || r > '9') })
	name = strings.Join(words, "_")
	return name[:min(len(name), 70)]
}
