package geodesy

import (
	"fmt"
	"sort"
	"strconv"
	"strings"
)

// A table is lines of fields parted by tabs, sorted as text by the first field, which is
// the key. Lines of comment come first. It is searched where it lies, so nothing is loaded.
type table string

// find returns the fields after key, or an empty row if no line has that key.
func (t table) find(key string) *row {
	prefix := key + "\t"
	at := sort.Search(len(t), func(i int) bool { return t.lineAround(i) >= prefix })
	fields, found := strings.CutPrefix(t.lineAround(at), prefix)
	if !found {
		return &row{}
	}
	return &row{strings.Split(fields, "\t")}
}

// findCode is find for a table whose keys are numbers.
func (t table) findCode(code int) *row { return t.find(strconv.Itoa(code)) }

// lineAround returns the line that holds byte i.
func (t table) lineAround(i int) string {
	start := strings.LastIndexByte(string(t[:i]), '\n') + 1
	line, _, _ := strings.Cut(string(t[start:]), "\n")
	return line
}

// A row hands out its fields from left to right. One that is empty or missing is zero.
type row struct{ fields []string }

func (r *row) isEmpty() bool { return len(r.fields) == 0 }

func (r *row) text() string {
	if r.isEmpty() {
		return ""
	}
	field := r.fields[0]
	r.fields = r.fields[1:]
	return field
}

func (r *row) number() float64 {
	field := r.text()
	if field == "" {
		return 0
	}
	v, err := strconv.ParseFloat(field, 64)
	if err != nil {
		panic(fmt.Sprintf("geodesy: a built-in table has %q for a number", field))
	}
	return v
}

func (r *row) integer() int { return int(r.number()) }

func (r *row) flag() bool { return r.number() != 0 }

func (r *row) vector() [3]float64 { return [3]float64{r.number(), r.number(), r.number()} }

func (r *row) ellipsoid() Ellipsoid {
	return Ellipsoid{Radius: r.number(), InverseFlattening: r.number()}
}

// integers returns all the fields that are left.
func (r *row) integers() []int {
	var all []int
	for !r.isEmpty() {
		all = append(all, r.integer())
	}
	return all
}
