package workbook

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"
)

// A style is what a cell's number format adds to the meaning of its number.
// How it rounds is no part of that.
type style struct {
	date, clock bool
	elapsed     bool   // hours go past 24, which is also how angles are typed
	digits      int    // of a code that is padded with zeros
	hemisphere  string // S or W, if that is shown beside a number with no sign
}

// stylesOf returns the styles in the order by which cells number them.
func stylesOf(f *excelize.File) (styles []style) {
	if f.Styles == nil || f.Styles.CellXfs == nil {
		return nil
	}
	custom := map[int]style{}
	if f.Styles.NumFmts != nil {
		for _, format := range f.Styles.NumFmts.NumFmt {
			custom[format.NumFmtID] = customStyle(format.FormatCode)
		}
	}
	for _, xf := range f.Styles.CellXfs.Xf {
		var s style
		if id := xf.NumFmtID; id != nil {
			var ok bool
			if s, ok = custom[*id]; !ok {
				s = builtInStyle(*id)
			}
		}
		styles = append(styles, s)
	}
	return styles
}

// builtInStyle knows the formats that ECMA-376 numbers, with those of East Asia and Thailand.
func builtInStyle(id int) style {
	within := func(low, high int) bool { return low <= id && id <= high }
	return style{
		date:    within(14, 17) || id == 22 || within(27, 31) || within(34, 36) || within(50, 58) || within(71, 74) || id == 77 || id == 81,
		clock:   within(18, 22) || within(32, 33) || within(45, 47) || within(75, 80),
		elapsed: id == 46 || id == 79,
	}
}

func customStyle(code string) (s style) {
	const longest = 255 // that Excel allows
	parser := nfp.NumberFormatParser()
	sections := parser.Parse(code[:min(len(code), longest)])
	if len(sections) == 0 {
		return s
	}
	if strings.Trim(code, "0") == "" {
		s.digits = min(len(code), longest)
	}
	month := false // or minute
	for _, token := range sections[0].Items {
		switch token.TType {
		case nfp.TokenTypeElapsedDateTimes:
			s.clock, s.elapsed = true, true
		case nfp.TokenTypeDateTimes:
			letters := strings.ToLower(token.TValue)
			s.date = s.date || strings.ContainsAny(letters, "yd")
			s.clock = s.clock || strings.ContainsAny(letters, "hs")
			month = month || strings.HasPrefix(letters, "m")
		case nfp.TokenTypeLiteral:
			if letter := strings.Trim(token.TValue, " °º"); letter == "S" || letter == "W" {
				s.hemisphere = letter
			}
		}
	}
	s.date = s.date || month && !s.clock
	return s
}

// text spells a cell's number in full, or as ISO 8601 if it stands for a time.
func (s style) text(stored string, from1904 bool) string {
	v, err := strconv.ParseFloat(stored, 64)
	const lastDay = 2958465 // 9999-12-31
	switch {
	case err != nil:
		return stored
	case (s.date || s.clock) && math.Abs(v) <= lastDay:
		return s.timeText(v, from1904)
	case s.hemisphere != "" && v > 0:
		return strconv.FormatFloat(v, 'f', -1, 64) + " " + s.hemisphere
	case strings.Trim(stored, "0123456789") == "": // every digit of a long id counts
		return strings.Repeat("0", max(0, s.digits-len(stored))) + stored
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// timeText rounds to the millisecond, as Excel does: a whole second is often stored a hair short.
func (s style) timeText(days float64, from1904 bool) string {
	const day = 24 * 60 * 60 * 1000
	ms := int64(math.Round(days * day))
	if s.elapsed || !s.date && ms < day {
		sign := ""
		if ms < 0 {
			sign, ms = "-", -ms
		}
		return fmt.Sprintf("%s%02d:%s", sign, ms/(day/24), time.UnixMilli(ms).UTC().Format("04:05.999"))
	}
	origin := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		origin = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	} else if 0 <= days && days < 60 { // before the 29 February that Excel gives 1900
		ms += day
	}
	t := time.UnixMilli(origin.UnixMilli() + ms).UTC()
	if !s.clock && ms%day == 0 {
		return t.Format(time.DateOnly)
	}
	return t.Format("2006-01-02T15:04:05.999")
}
