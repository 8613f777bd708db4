package when

import (
	"regexp"
	"slices"
	"strings"
	"time"
)

// This file finds what may change the times, and stands where it cannot be relied on.

// isAMPM reports whether a value is just AM or PM.
func isAMPM(value string) bool { return halfOfDay(value) == "AM" || halfOfDay(value) == "PM" }

// halfOfDay writes the likes of p. m. as PM.
func halfOfDay(value string) string { return withoutPoints.Replace(strings.ToUpper(value)) }

var withoutPoints = strings.NewReplacer(".", "", " ", "", "\u00a0", "")

// zoneValue matches Europe/Paris, UTC+2, +02:00 and -0500, but no plain number.
var zoneValue = regexp.MustCompile(`^((` + areaPattern + `)/[\w/+-]+|(UTC|GMT) ?[-+−] ?\d[\d:.]*|[-+−]\d\d:\d\d|[-+−]0\d[03]0)$`)

// isZone reports whether a value is just a zone other than UTC.
func isZone(value string) bool {
	isAbbreviation := len(value) <= 4 && value == strings.ToUpper(value) && zoneWords.has(strings.ToLower(value))
	return isAbbreviation || zoneValue.MatchString(value)
}

// titlesNameZone reports whether one of a table's titles is about times and has a zone other than UTC.
func titlesNameZone(titles []string) bool {
	return slices.ContainsFunc(titles, func(title string) bool {
		zone := findZone(title)
		return aboutTimes.MatchString(title) && zone != zoneLabel{} && zone.location != time.UTC
	})
}

// possibleZoneIn returns a word of a name that may stand for a zone, as in time_WAT and
// time_new_york, or "".
func possibleZoneIn(words []string) string {
	for i, word := range words {
		isFirst := i == 0
		switch {
		case isCity(word), !isFirst && possibleZoneWords.has(word):
			return word
		case !isFirst && isCity(words[i-1], word):
			return words[i-1] + " " + word
		}
	}
	return ""
}

// isCity reports whether the zone database names a zone after these words.
func isCity(words ...string) bool {
	var capitalised []string
	for _, word := range words {
		capitalised = append(capitalised, strings.ToUpper(word[:1])+word[1:])
	}
	return slices.ContainsFunc(areas, func(area string) bool {
		_, err := time.LoadLocation(area + "/" + strings.Join(capitalised, "_"))
		return err == nil
	})
}
