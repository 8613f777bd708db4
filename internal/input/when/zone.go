package when

import (
	"regexp"
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // for machines without zone files
	"unicode"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// fixedZone reads UTC or an offset from it.
func fixedZone(text string) (_ *time.Location, ok bool) {
	s, ok := zoneAlone.parse(strings.ReplaceAll(text, " ", ""))
	if !ok || !s.zoned {
		return nil, false
	}
	if s.offset == 0 {
		return time.UTC, true
	}
	return time.FixedZone("UTC"+time.Unix(0, 0).In(time.FixedZone("", s.offset)).Format("-07:00"), s.offset), true
}

// vagueZone matches names that the zone database has, but that may not mean what
// the user does: its EST has no summer time while its CET has, and its Etc/GMT+2 is
// west of Greenwich. Local would differ from one machine to the next.
var vagueZone = regexp.MustCompile(`^([A-Z]{2,3}T|Local|localtime|Etc/GMT[-+][1-9]\d?)$`)

// newZone reads the value of --timezone. The default is UTC.
func newZone(name string) (*time.Location, error) {
	if zone, ok := fixedZone(name); ok {
		return zone, nil
	}
	why := "is not a known zone"
	if vagueZone.MatchString(name) {
		why = "can be taken in more than one way"
	} else if zone, err := time.LoadLocation(name); err == nil {
		return zone, nil
	}
	return nil, problem.BadInput("--timezone %s %s", fault.Quote(name), why).
		Hint("give a name such as Europe/Amsterdam or America/New_York, or an offset such as +02:00")
}

// A zoneLabel is what a column's name, or the plain text of a format, says of the zone.
type zoneLabel struct {
	location *time.Location // if it names exactly one
	unclear  string         // otherwise what it has, such as EST, which several zones share
}

func (z zoneLabel) String() string {
	if z.location != nil {
		return z.location.String()
	}
	return z.unclear
}

var (
	// exactZone matches Europe/Paris, GMT+02:00, and an offset on its own.
	exactZone = regexp.MustCompile(strings.Join([]string{
		`(?i)(` + areaPattern + `|\bUS|Canada|Etc)/[\w/+-]+`,
		`(UTC|GMT) ?[-+−–] ?\d+([:.,]\d+)?`,
		`\+\d+([:.,]\d+)?`,
		`\B-(0[1-9]|1[0-2])(:?\d\d)?\b`,
	}, "|"))
	// bracketedZone matches any abbreviation in brackets. Outside them, PT may be a patient.
	bracketedZone = regexp.MustCompile(`[\[(]([A-Z]{1,4}T)[\])]`)
	// unsignedOffset matches the words that R leaves of GMT-05:00.
	unsignedOffset = regexp.MustCompile(`\b(utc|gmt) (plus|minus|[01]?\d([03]0)?)\b`)
)

// findZone returns what a name or a format says of the zone.
func findZone(text string) zoneLabel {
	if name := exactZone.FindString(text); name != "" {
		if zone, err := newZone(strings.ReplaceAll(name, "–", "-")); err == nil {
			return zoneLabel{location: zone}
		}
		return zoneLabel{unclear: name}
	}
	words := wordsOf(text)
	if offset := unsignedOffset.FindString(strings.Join(words, " ")); offset != "" {
		return zoneLabel{unclear: strings.ToUpper(offset)}
	}
	if i := slices.IndexFunc(words, zoneWords.has); i >= 0 {
		return zoneLabel{unclear: strings.ToUpper(words[i])}
	}
	if slices.ContainsFunc(words, utcWords.has) {
		return zoneLabel{location: time.UTC}
	}
	if match := bracketedZone.FindStringSubmatch(text); match != nil && !localWords.has(strings.ToLower(match[1])) {
		return zoneLabel{unclear: match[1]}
	}
	return zoneLabel{}
}

var (
	// finalOffset matches the end of a format such as %H:%M:00-03:00.
	finalOffset = regexp.MustCompile(`-(0\d|1[0-2]):?\d\d$`)
	// anyAbbreviation matches more than a column's name can be trusted with, such as WAT.
	anyAbbreviation = regexp.MustCompile(`\b[A-Z]{1,4}T\b`)
)

// zone returns what the plain text of f says of the zone.
func (f format) zone() zoneLabel {
	text := f.plainText()
	if label := findZone(text); label != (zoneLabel{}) {
		return label
	}
	if offset := finalOffset.FindString(text); offset != "" {
		zone, _ := fixedZone(offset) // nil if its minutes are past 59
		return zoneLabel{location: zone}
	}
	return zoneLabel{unclear: anyAbbreviation.FindString(text)}
}

// contradicts reports whether z is an abbreviation, and zone went by another at that time.
func (z zoneLabel) contradicts(zone *time.Location, unix int64) bool {
	isAbbreviation := func(name string) bool { return (len(name) == 3 || len(name) == 4) && unicode.IsLetter(rune(name[0])) }
	if !isAbbreviation(z.unclear) {
		return false
	}
	name, _ := time.Unix(unix, 0).In(zone).Zone()
	return isAbbreviation(name) && name != z.unclear
}

const giveOffset = "add its offset, as in 02:30:00+01:00; if the clock was never changed for summer, give --timezone as an offset"

// unix returns the moment of s, which is in zone unless it has its own. An
// abbreviation counts only if zone went by it at the time.
func (s stamp) unix(zone *time.Location) (int64, error) {
	wall := s.wall()
	if s.zoned || zone == time.UTC && s.abbreviation == "" {
		return wall - int64(s.offset), nil
	}
	// Any offset that could apply is in force a day before or a day after.
	_, before := time.Unix(wall-secondsADay, 0).In(zone).Zone()
	_, after := time.Unix(wall+secondsADay, 0).In(zone).Zone()
	fits := func(offset int) bool {
		name, actual := time.Unix(wall-int64(offset), 0).In(zone).Zone()
		return actual == offset && (s.abbreviation == "" || s.abbreviation == name)
	}
	early, late := fits(before), after != before && fits(after)
	switch {
	case late && !early:
		return wall - int64(after), nil
	case !early && s.abbreviation != "":
		return 0, problem.BadInput("has the abbreviation %s, which may stand for several zones and is not that of %s at the time", s.abbreviation, zone).
			Hint("name the zone that it stands for, as in --timezone America/Chicago")
	case early && !late, s.grain == Day: // a date exists even if its midnight does not
		return wall - int64(before), nil
	case early:
		return 0, fault.Invalid("came twice in %s, as the clocks went back", zone).Hint(giveOffset)
	}
	return 0, fault.Invalid("never came in %s, as the clocks went forward", zone).Hint(giveOffset)
}
