package when

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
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
	subjects = newWordList("event gps gnss fix position location acquisition acq observation obs base study")
	// notations say how the time is written.
	notations = newWordList("iso 8601 unix epoch posix ms millis s")
	// timeWords are each name enough for a column of times.
	timeWords = newWordList("epoch unix utc gmt zulu")
	// formWords may describe the form in brackets, and change nothing.
	formWords = newWordList(`y yy yyyy m mm mmm mon d dd ddd h hh hr hrs ss sss t ymd dmy mdy yyyymmdd hhmm hhmmss 12 24 am pm ampm
		hours minutes seconds milliseconds microseconds nanoseconds us ns since 1970 01 1 00 format standard`)

	localWords = newWordList("local lmt lt")
	utcWords   = newWordList("utc gmt zulu z")
	// zoneWords name a zone, but not exactly. Those that are also common words, such as WEST, are left out.
	zoneWords = newWordList(`est edt cst cdt mst mdt pst pdt akst akdt hst ast adt nst ndt lst ldt brt clt bst cet cest eet eest
		mez mesz msk sast ist pkt npt ict wib sgt hkt pht jst kst aest aedt acst acdt awst nzst nzdt
		eastern central mountain pacific daylight`)
	// possibleZoneWords are the zones that are also common words, and those of two letters.
	possibleZoneWords = newWordList("et ct mt pt wat eat cat wet west art cot pet vet bot wit wita myt trt gst")
	// areas begin the names of the zone database.
	areas = strings.Split(areaPattern, "|")

	// These match the words of a name.
	zoneColumn = regexp.MustCompile(`^(zone|offset|(is )?dst|zeitzone|tijdzone|fuseau horaire|zona horaria)$|\btz|time ?zone|offset ?(time|utc)|(utc|gmt|time) ?(offset|diff)|offset hours|from (utc|gmt)`)
	amPMColumn = regexp.MustCompile(`\b(a ?m ?(or )?p ?m|pm ?am|meridiem)\b`)
	// Straight after a time, a column of such a name may hold AM or PM too.
	vagueColumn = regexp.MustCompile(`^(period|half|meridian|(unnamed |column |x |v )?\d+|)$`)

	// flagColumn may say by 1 or 0 which half of the day it is.
	flagColumn = regexp.MustCompile(`^is [ap]m$`)
	aboutTimes = regexp.MustCompile(`(?i)\b(times?|timestamps?|time_?zone|tz|hours)\b`)

	bracketed = regexp.MustCompile(`[\[(].*[\])]`)
	// aside matches what a name adds in brackets, or says of the day from which it counts.
	aside = regexp.MustCompile(bracketed.String() + `|(?i:since).*`)
	// source.WordsOf finds no hump after a capital, as in UTCDate.
	spaceAcronyms = strings.NewReplacer("UTC", " utc ", "GMT", " gmt ", "GPS", " gps ", "LMT", " lmt ")
)

const areaPattern = "Africa|America|Antarctica|Asia|Atlantic|Australia|Europe|Indian|Pacific"

type wordList []string

func newWordList(words string) wordList { return strings.Fields(words) }
func (l wordList) has(word string) bool { return slices.Contains(l, word) }

func wordsOf(name string) []string { return source.WordsOf(spaceAcronyms.Replace(name)) }

// A heading is the name of a column, and what that tells.
type heading struct {
	name    string
	index   int    // among the file's columns, or -1
	key     string // by which it is selected
	words   string // in lower case, with spaces between them
	role    role
	subject string
	zone    zoneLabel
	local   bool
	unknown string // a word of its aside that was not understood

	example   string // one of its first values, if the format gives one
	holdsAMPM bool   // by its name, or by its values if the user chose it
}

func newHeading(name string, index int) heading {
	words := wordsOf(name)
	h := heading{
		name: name, index: index, key: name, words: strings.Join(words, " "),
		zone: findZone(name), local: slices.ContainsFunc(words, localWords.has),
	}
	name = exactZone.ReplaceAllString(name, " ")
	for _, word := range wordsOf(aside.FindString(name)) {
		if !isKnownWord(word) && !strings.EqualFold(word, h.zone.unclear) {
			h.unknown = cmp.Or(h.unknown, word)
		}
	}
	core := ""
	for _, word := range wordsOf(bracketed.ReplaceAllString(name, "")) {
		if subjects.has(word) {
			h.subject += word
		} else if !notations.has(word) && !isZoneWord(word) {
			core += word
		}
	}
	// In a name of one letter case, such as EVENTDATE, the words run together.
	for _, prefix := range slices.Concat(subjects, wordList{"unix"}) {
		if rest, ok := strings.CutPrefix(core, prefix); ok && roles[rest] != noRole {
			core, h.subject = rest, h.subject+prefix
		}
	}
	h.role = roles[core]
	mayBeOtherWord := h.zone.unclear != "" || slices.Contains(words, "z")
	switch {
	case core == "" && slices.ContainsFunc(words, timeWords.has):
		h.role = roleTime
	case mayBeOtherWord && h.role >= roleYear && h.role != roleHour:
		h.role = noRole // z_min is a depth, and LST_Day a temperature
	}
	h.holdsAMPM = h.role == noRole && amPMColumn.MatchString(h.words)
	return h
}

func isKnownWord(word string) bool {
	return slices.Concat(formWords, notations, subjects).has(word) || isZoneWord(word) || roles[word] != noRole
}

func isZoneWord(word string) bool {
	return localWords.has(word) || utcWords.has(word) || zoneWords.has(word)
}

func (h heading) holdsZones() bool      { return zoneColumn.MatchString(h.words) || isZone(h.example) }
func (h heading) looksLikeAMPM() bool   { return flagColumn.MatchString(h.words) || isAMPM(h.example) }
func (h heading) mayHoldAMPM() bool     { return h.holdsAMPM || vagueColumn.MatchString(h.words) }
func (h heading) holdsClock() bool      { return h.role == roleTime || h.role >= roleHour }
func (h heading) holdsLocalTimes() bool { return h.local && h.role != noRole }

// mayHoldOtherZones reports whether only a vague name says that h holds zones, as one of fares or of UTM does.
func (h heading) mayHoldOtherZones() bool {
	return (h.words == "zone" || h.words == "offset" || h.words == "dst") && !isZone(h.example)
}

// column names h in a message.
func (h heading) column() string { return "column " + fault.Quote(cmp.Or(h.name, h.key)) }

// candidates returns the ways in which the columns may give a time, the likeliest first.
func candidates(headings []heading) []*origin {
	all := func(r role) []heading {
		return slices.DeleteFunc(slices.Clone(headings), func(h heading) bool { return h.role != r })
	}
	// beside returns the columns of each role in turn that go with h, for as long as there is one.
	beside := func(h heading, wanted ...role) (found []heading) {
		for _, r := range wanted {
			others := slices.DeleteFunc(all(r), func(o heading) bool { return o.local != h.local })
			others = source.Prefer(others, func(o heading) bool { return o.subject == h.subject })
			others = source.Prefer(others, func(o heading) bool { return o.zone.String() == h.zone.String() })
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
		found = append(found, newOrigin(date, clock))
	}
	for _, h := range all(roleStamp) {
		found = append(found, newOrigin([]heading{h}, nil))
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
			found = append(found, newOrigin([]heading{h}, nil))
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
	case o.zone.location != nil:
		return rank
	case o.isLocal():
		return rank + 2
	}
	return rank + 1
}
