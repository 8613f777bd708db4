package srs

import (
	_ "embed"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Each table describes its columns in its first lines.
var (
	//go:embed tables/datums.txt
	datumTable string
	//go:embed tables/grids.txt
	gridTable string
	//go:embed tables/degrees.txt
	degreeTable string
	//go:embed tables/heights.txt
	heightTable string
)

// commonSystems are those whose definitions are known, and what is known of other codes.
type commonSystems struct {
	byCode     map[int]definition
	byDatum    map[int][]int  // the codes on each datum, the more usual first
	datumCodes map[string]int // by nameKey
	gridCodes  map[string]int // by nameKey
	inDegrees  map[int]bool
	horizontal map[int]int  // the code of a system without its height
	parts      map[int]bool // the values of horizontal
}

var catalogue = sync.OnceValue(func() *commonSystems {
	c := &commonSystems{
		byCode: map[int]definition{}, byDatum: map[int][]int{}, datumCodes: map[string]int{}, gridCodes: gridCodes(),
		inDegrees: map[int]bool{}, horizontal: map[int]int{}, parts: map[int]bool{},
	}
	for row := range rows(datumTable) {
		code := integer(row[0])
		c.add(code, definition{crs: geo.LonLat, datum: datum{code: code, radius: decimal(row[1]), inverseFlattening: decimal(row[2])}})
		for name := range strings.SplitSeq(strings.Join(row[3:], " "), "|") {
			c.datumCodes[nameKey(name)] = code
		}
	}
	for row := range rows(gridTable) {
		c.addGrids(row)
	}
	for _, code := range codesIn(slices.Concat(slices.Collect(rows(degreeTable))...)...) {
		c.inDegrees[code] = true
	}
	for row := range rows(heightTable) {
		for _, group := range row {
			part, wholes, _ := strings.Cut(group, ":")
			c.parts[integer(part)] = true
			for _, code := range codesIn(strings.Split(wholes, ",")...) {
				c.horizontal[code] = integer(part)
			}
		}
	}
	return c
})

func (c *commonSystems) add(code int, d definition) {
	c.byCode[code], c.byDatum[d.datum.code] = d, append(c.byDatum[d.datum.code], code)
}

var tableUnits = map[string]float64{"m": 1, "ft": 0.3048, "usft": surveyFoot}

func (c *commonSystems) addGrids(row []string) {
	for i, code := range codesIn(row[0]) {
		d := definition{
			crs: geo.Planar, datum: c.byCode[integer(row[1])].datum, unit: tableUnits[row[2]],
			method: method(row[3]), parameters: map[parameter]float64{},
		}
		if d.method == "utm" {
			d.method, d.parameters = transverseMercator, utmParameters(integer(row[4])+i, row[5] == "S")
		}
		for _, field := range row[4:] {
			if p, v, ok := strings.Cut(field, "="); ok {
				d.parameters[parameter(p)] = decimal(v)
			}
		}
		c.add(code, d)
	}
}

func utmParameters(zone int, south bool) map[parameter]float64 {
	p := map[parameter]float64{longitude: zoneMeridian(zone), scale: 0.9996, easting: 500000}
	if south {
		p[northing] = 10000000
	}
	return p
}

// isHorizontal reports whether code is known to be that of a system without a height.
func isHorizontal(code int) bool {
	c := catalogue()
	return c.byCode[code].crs != "" || c.inDegrees[code] || c.parts[code]
}

// rows yields the fields of each line that is no comment.
func rows(table string) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for line := range strings.Lines(table) {
			if row := strings.Fields(line); len(row) > 0 && row[0] != "#" && !yield(row) {
				return
			}
		}
	}
}

// codesIn lists the codes of spans such as "4326" and "32601-32660".
func codesIn(spans ...string) (codes []int) {
	for _, span := range spans {
		ends := strings.Split(span, "-")
		for code, last := integer(ends[0]), integer(ends[len(ends)-1]); code <= last; code++ {
			codes = append(codes, code)
		}
	}
	return codes
}

func integer(field string) int { return int(decimal(field)) }

func decimal(field string) float64 {
	v, err := strconv.ParseFloat(field, 64)
	if err != nil {
		panic(fmt.Sprintf("srs: a built-in table has %q for a number", field))
	}
	return v
}
