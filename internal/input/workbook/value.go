package workbook

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A value is what a cell holds.
type value struct {
	text string
	kind source.Type
}

// uncalculated stands for a formula with no saved value, which must not pass for a blank or a number.
const uncalculated = "#UNCALCULATED"

const saveAgain = "open the workbook in a spreadsheet program, recalculate it, and save it again"

var errUncalculated = problem.BadInput("is a formula that was never calculated").Hint(saveAgain)

// Spreadsheets count time in days.
const (
	lastDay     = 2958465 // 9999-12-31
	longestTime = 1000    // days; any more are a date, whatever the format shows
	day         = 24 * time.Hour
)

// value returns what a number in this style stands for, and whether its sign is clear. A south
// or west that the style shows follows the number after a space, for a coordinate to heed.
func (s style) value(stored string, from1904 bool) (_ value, isClear bool) {
	v, ok := number.Parse([]byte(stored))
	if !ok {
		return value{text: stored}, true
	}
	shown := s.sectionFor(v)
	isTime := shown.codes != "" && math.Abs(v) <= lastDay
	hasMarkOfAngle := shown.degrees || shown.hemisphere != "" || strings.TrimSpace(shown.before) == "-"
	isAngle := hasMarkOfAngle && !strings.ContainsAny(shown.codes, "yd")
	result := value{strconv.FormatFloat(v, 'f', -1, 64), source.Number}
	switch {
	case isTime && !isAngle:
		return shown.time(v, from1904), true
	case isTime: // an angle, typed as hours, minutes and seconds
		result = value{text: clockText(v)}
	case !shown.digits && shown.hemisphere != "":
		return value{text: shown.hemisphere}, true
	case strings.Trim(stored, "0123456789") == "": // every digit of a long id counts
		result.text = strings.Repeat("0", max(0, shown.width-len(stored))) + stored
	}
	if v > 0 && shown.showsSouthOrWest() {
		result.text += " " + shown.hemisphere
	}
	return result, s.isClear(v)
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
		return s.withLabel(value{clockText(days), source.Clock})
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
	case s.label == "Z", s.label == "UTC", s.label == "GMT":
		return value{t.Format(time.RFC3339Nano), source.Instant}
	}
	return s.withLabel(value{t.Format(source.LocalLayout), source.LocalTime})
}

// timeLabel matches fixed text that changes the meaning of a time: an offset, a zone, or AM or PM.
var timeLabel = regexp.MustCompile(`(UTC|GMT)?[-+−]\d[\d:]*\)?$|\b(Z|UTC|[A-Z]{1,4}[TZ]|[AP]M)\b`)

func (s section) findLabel() string {
	return strings.TrimSuffix(timeLabel.FindString(s.before+" "+strings.TrimSpace(s.after)), ")")
}

// withLabel makes a time into the text that the user sees, if its format gives it a label.
func (s section) withLabel(v value) value {
	if s.label == "" {
		return v
	}
	return value{text: v.text + " " + s.label}
}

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
