package when

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A role is what a column's name says that it holds.
type role int

const (
	noRole role = iota
	roleStamp
	roleTime // a time of day, or a whole time
	roleDate // a date, or a whole time
	roleYear
	roleMonth
	roleDay
	roleHour
	roleMinute
	roleSecond
)

var (
	roles = map[string]role{
		"timestamp": roleStamp, "datetime": roleStamp, "dateandtime": roleStamp, "datetimestamp": roleStamp, "ts": roleStamp,
		"datetimeoriginal": roleStamp, "observedat": roleStamp, "timeobservedat": roleStamp, "recordedat": roleStamp,
		"zeitstempel": roleStamp, "fechahora": roleStamp, "dateheure": roleStamp, "horodatage": roleStamp,
		"time": roleTime, "timeofday": roleTime, "timeobservationsstarted": roleTime,
		"zeit": roleTime, "uhrzeit": roleTime, "tijd": roleTime, "heure": roleTime, "hora": roleTime,
		"date": roleDate, "datestamp": roleDate, "observedon": roleDate, "datum": roleDate, "fecha": roleDate,
		"year": roleYear, "month": roleMonth, "day": roleDay, "hour": roleHour,
		"minute": roleMinute, "min": roleMinute, "second": roleSecond, "sec": roleSecond,
	}
	// subjects may stand beside a role: they name the fix itself, and not its upload or the like.
	subjects = []string{"event", "gps", "gnss", "fix", "position", "location", "acquisition", "acq", "observation", "obs", "base", "study"}
	// notations say how the time is written.
	notations = []string{"iso", "8601", "unix", "epoch", "posix", "ms", "millis", "s"}

	zoneInName = regexp.MustCompile(`(?i)(?:UTC|GMT) ?[-+−]\d[\d:]*`)
	bracketed  = regexp.MustCompile(`[\[(].*[\])]`)
	localWord  = regexp.MustCompile(`\b(local|lmt|lt)\b`)
	utcWord    = regexp.MustCompile(`\b(utc|gmt|zulu)\b`)
)

// A heading is the name of a column, and what that tells.
type heading struct {
	name    string
	role    role
	subject string
	zone    *time.Location // nil if the name gives none
	local   bool
}

func newHeading(name string) heading {
	h := heading{name: name}
	// WordsOf finds no hump after a capital, as in UTCDate.
	spaced := strings.NewReplacer("UTC", " utc ", "GMT", " gmt ", "GPS", " gps ", "LMT", " lmt ")
	words := func(text string) string { return strings.Join(source.WordsOf(spaced.Replace(text)), " ") }
	h.local = localWord.MatchString(words(name))
	if offset := zoneInName.FindString(name); offset != "" {
		h.zone, _ = fixedZone(offset)
	} else if utcWord.MatchString(words(name)) {
		h.zone = time.UTC
	}
	core, epoch := "", false
	for word := range strings.FieldsSeq(words(bracketed.ReplaceAllString(zoneInName.ReplaceAllString(name, ""), ""))) {
		switch {
		case slices.Contains(subjects, word):
			h.subject += word
		case slices.Contains(notations, word):
			epoch = epoch || word == "epoch" || word == "unix"
		case !localWord.MatchString(word) && !utcWord.MatchString(word):
			core += word
		}
	}
	// In a name of one letter case, such as EVENTDATE, the words run together.
	for _, prefix := range slices.Concat(subjects, []string{"unix"}) {
		if rest, ok := strings.CutPrefix(core, prefix); ok && roles[rest] != noRole {
			core, h.subject = rest, h.subject+prefix
		}
	}
	if h.role = roles[core]; core == "" && (epoch || h.zone != nil) {
		h.role = roleTime
	}
	return h
}

// isZoneColumn reports whether a column seems to give each record's zone.
func isZoneColumn(name string) bool {
	key := strings.Join(source.WordsOf(name), "")
	return key == "tz" || strings.HasSuffix(key, "timezone") || key == "utcoffset" || key == "gmtoffset"
}

// candidates returns the ways in which the columns may give a time, the likeliest first.
func candidates(names []string) []*origin {
	var headings []heading
	for _, name := range names {
		if h := newHeading(name); h.role != noRole {
			headings = append(headings, h)
		}
	}
	all := func(r role) []heading {
		return slices.DeleteFunc(slices.Clone(headings), func(h heading) bool { return h.role != r })
	}
	// beside returns the columns of each role in turn that go with h, for as long as there is one.
	beside := func(h heading, wanted ...role) (found []heading) {
		for _, r := range wanted {
			others := slices.DeleteFunc(all(r), func(o heading) bool { return o.local != h.local })
			others = source.Prefer(others, func(o heading) bool { return o.subject == h.subject })
			others = source.Prefer(others, func(o heading) bool { return o.zone.String() == h.zone.String() && (o.zone == nil) == (h.zone == nil) })
			if len(others) != 1 {
				break
			}
			found = append(found, others[0])
		}
		return found
	}
	var found []*origin
	paired := map[string]bool{}
	addDated := func(date ...heading) {
		clock := beside(date[0], roleTime)
		if len(clock) == 0 {
			clock = beside(date[0], roleHour, roleMinute, roleSecond)
		} else {
			paired[clock[0].name] = true
		}
		found = append(found, &origin{date: date, clock: clock})
	}
	for _, h := range all(roleStamp) {
		found = append(found, &origin{date: []heading{h}})
	}
	for _, h := range all(roleDate) {
		addDated(h)
	}
	for _, h := range all(roleYear) {
		if rest := beside(h, roleMonth, roleDay); len(rest) == 2 {
			addDated(h, rest[0], rest[1])
		}
	}
	for _, h := range all(roleTime) {
		if !paired[h.name] {
			found = append(found, &origin{date: []heading{h}})
		}
	}
	slices.SortStableFunc(found, func(a, b *origin) int { return cmp.Compare(a.rank(), b.rank()) })
	return found
}

// rank is lower for an origin that is likelier to be exact: first one with a time
// of day, and of those one that names its zone, and last a local one.
func (o *origin) rank() (rank int) {
	if r := o.date[0].role; len(o.clock) == 0 && r != roleStamp && r != roleTime {
		rank = 3
	}
	switch {
	case o.namedZone() != nil:
		return rank
	case o.date[0].local:
		return rank + 2
	}
	return rank + 1
}
