package workbook

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A value is what a cell holds.
type value struct {
	text string
	kind source.Type
}

// These stand for values that are not known, which must not pass for blanks or numbers.
const (
	uncalculated = "#UNCALCULATED"
	unclearSign  = "#UNCLEAR-SIGN"
)

const saveAgain = "open the workbook in a spreadsheet program, recalculate it, and save it again"

// unknownValues say what is wrong with a cell that holds one of those.
var unknownValues = map[string]error{
	uncalculated: problem.BadInput("is a formula that was never calculated").Hint(saveAgain),
	unclearSign: problem.BadInput("has a number format that leaves its sign in doubt").
		Hint("set the format to General, and give south and west a minus sign"),
}

// hemispheres has the letter for each word that a format may show, in upper case. O is east in
// some languages and west in others.
var hemispheres = map[string]string{
	"N": "N", "NORTH": "N", "E": "E", "EAST": "E", "O": "O",
	"S": "S", "SOUTH": "S", "SUD": "S", "SÜD": "S", "SUR": "S", "SUL": "S", "ZUID": "S", "ZB": "S", "Ю.Ш": "S", "南緯": "S", "南纬": "S",
	"W": "W", "WEST": "W", "OUEST": "W", "OESTE": "W", "OVEST": "W", "WL": "W", "З.Д": "W", "西経": "W", "西经": "W",
}

// findHemisphere takes a small letter for a unit, such as seconds, unless it follows decimal degrees.
func (s section) findHemisphere() string {
	isBreak := func(r rune) bool { return strings.ContainsRune(" \u00a0°º˚'\"′″():", r) }
	for _, word := range slices.Backward(strings.FieldsFunc(s.before+" "+s.after, isBreak)) {
		isUnit := len(word) == 1 && word != strings.ToUpper(word) && (!s.degrees || s.codes != "")
		if letter := hemispheres[strings.ToUpper(strings.TrimSuffix(word, "."))]; letter != "" && !isUnit {
			return letter
		}
	}
	return ""
}

func isMinus(text string) bool {
	return slices.Contains([]string{"-", "−", "–"}, strings.Trim(text, " °$€£"))
}

// signed returns v with the sign that the user sees, and the hemisphere if that takes the place
// of the sign. It is not ok if the format leaves the sign in doubt.
func (s style) signed(v float64) (_ float64, hemisphere string, ok bool) {
	shown := s.sectionFor(v)
	positive := s.sectionFor(math.SmallestNonzeroFloat64)
	hemisphere = shown.hemisphere
	switch {
	case v == 0, v < 0 && shown == positive: // a section for both signs shows the minus itself
		return v, "", true
	case v < 0 && (hemisphere == "N" || hemisphere == "E"):
		return -v, hemisphere, true
	case v < 0:
		return v, "", shown.marks != positive.marks
	case hemisphere == "S", hemisphere == "W":
		return v, hemisphere, true
	case hemisphere == "O":
		return v, "", s.sectionFor(-v).hemisphere == "W"
	case isMinus(shown.before), isMinus(shown.after):
		return -v, "", true
	}
	isBracketed := shown.before == "(" && shown.after == ")"
	return v, "", !isBracketed
}

// Spreadsheets count time in days.
const (
	lastDay     = 2958465 // 9999-12-31
	longestTime = 1000    // days; any more are a date, whatever the format shows
	day         = 24 * time.Hour
)

// value returns what a number in this style stands for.
func (s style) value(stored string, from1904 bool) value {
	v, ok := number.Parse([]byte(stored))
	if !ok {
		return value{text: stored}
	}
	shown := s.sectionFor(v)
	isTime := shown.codes != "" && math.Abs(v) <= lastDay
	isAngle := (shown.degrees || shown.hemisphere != "") && !strings.ContainsAny(shown.codes, "yd")
	if isTime && !isAngle {
		return shown.time(v, from1904)
	}
	seen, hemisphere, ok := s.signed(v)
	result := value{strconv.FormatFloat(seen, 'f', -1, 64), source.Number}
	switch {
	case !ok:
		return value{text: unclearSign}
	case isTime: // an angle, typed as hours, minutes and seconds
		result = value{text: clockText(seen)}
	case !shown.digits && shown.hemisphere != "":
		return value{text: shown.hemisphere}
	case seen == v && strings.Trim(stored, "0123456789") == "": // every digit of a long id counts
		result.text = strings.Repeat("0", max(0, shown.width-len(stored))) + stored
	}
	if hemisphere != "" {
		return value{text: result.text + " " + hemisphere}
	}
	return result
}

// milliseconds rounds days as Excel does, since a whole second is often stored a little short.
func milliseconds(days float64) int64 { return int64(math.Round(days * float64(day.Milliseconds()))) }

func clockText(days float64) string {
	ms := milliseconds(days)
	return string(source.AppendClock(nil, ms/1000, ms%1000*1e6))
}

// time returns what a number of days stands for in a format of dates or times.
func (s section) time(days float64, from1904 bool) value {
	hasClock := strings.ContainsAny(s.codes, "hs")
	hasCalendar := !hasClock || strings.Contains(s.codes, "y") || strings.Contains(s.codes, "dm") || strings.Contains(s.codes, "md")
	if s.elapsed || !hasCalendar && days < longestTime {
		if days < 0 {
			return value{clockText(days), source.Other}
		}
		return value{clockText(days), source.Clock}
	}
	origin := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		origin = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	} else if 0 <= days && days < 60 { // before the 29 February that Excel gives 1900
		origin = origin.Add(day)
	}
	t := time.UnixMilli(origin.UnixMilli() + milliseconds(days)).UTC()
	switch {
	case !hasClock && t.Equal(t.Truncate(day)):
		return value{t.Format(time.DateOnly), source.Date}
	case showsUTC.MatchString(s.after):
		return value{t.Format(time.RFC3339Nano), source.Instant}
	}
	return value{t.Format(source.LocalLayout), source.LocalTime}
}

var showsUTC = regexp.MustCompile(`(Z|UTC|GMT)\)?$`)

// isoLayouts are the forms of a cell that is stored as ISO 8601.
var isoLayouts = map[source.Type]string{
	source.Date: time.DateOnly, source.Clock: time.TimeOnly, source.LocalTime: source.LocalLayout, source.Instant: time.RFC3339,
}

func isoValue(stored string) value {
	for kind, layout := range isoLayouts {
		if _, err := time.Parse(layout, stored); err == nil {
			return value{stored, kind}
		}
	}
	return value{text: stored}
}
