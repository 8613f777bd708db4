package srs

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// sameAs gives the usual code for others that place x and y alike.
var sameAs = map[int]int{900913: 3857, 3785: 3857, 102100: 3857, 102113: 3857}

// firstEsriCode is past every code of the EPSG.
const firstEsriCode = 32768

// OfCode returns the horizontal part of the system that an authority numbers.
// Its CRS is empty unless the code is of degrees, or of a common projection in metres.
func OfCode(authority, digits string) (s System, ok bool) {
	authority = strings.ToUpper(authority)
	code, err := strconv.Atoi(digits)
	if err != nil || code <= 0 || authority != "EPSG" && authority != "ESRI" {
		return System{}, false
	}
	if s = ofNumber(code); s.CRS == "" && s.code() >= firstEsriCode {
		s.Name = fmt.Sprintf("%s:%d", authority, code)
	}
	return s, true
}

func ofNumber(code int) System {
	c := catalogue()
	for _, usual := range []map[int]int{c.horizontal, sameAs} {
		if other, ok := usual[code]; ok {
			code = other
		}
	}
	s := System{CRS: c.byCode[code].crs, Name: fmt.Sprint("EPSG:", code)}
	if c.inDegrees[code] {
		s.CRS = geo.LonLat
	} else if code >= firstEsriCode {
		s.Name = fmt.Sprint("ESRI:", code)
	}
	return s
}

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
	if s, ok := systemOfName(horizontal); ok {
		return s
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
		if isHorizontal(s.code()) {
			return s, true
		} else if valid && !ok {
			first, ok = s, true
		}
	}
	return first, ok
}
