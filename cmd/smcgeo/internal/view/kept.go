package view

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/report"
)

// valuesOf returns what was kept of a record, which is nothing for one of the peer's.
func valuesOf(kept *[]string) []string {
	if kept == nil {
		return nil
	}
	return *kept
}

// listsRecords reports whether the rows of a job's table can be a side's own records.
func listsRecords(s jobs.Settings, format report.Format) bool {
	switch s.Job {
	case jobs.Quadtree, jobs.WSPD:
		return false
	case jobs.Closest:
		return s.Reveal != jobs.RevealDistance
	case jobs.Inside: // its counts are by zone
		return s.Reveal != jobs.RevealAny
	}
	isOutline := s.Job == jobs.Hull && s.Reveal == jobs.RevealAll && format == report.GeoJSON
	isOneValue := slices.Contains([]jobs.Reveal{jobs.RevealCount, jobs.RevealAny, jobs.RevealArea}, s.Reveal)
	return !isOutline && !isOneValue
}

// keptColumns returns the names of the kept columns in a job's table.
func keptColumns(s jobs.Settings, format report.Format, names []string) []string {
	switch {
	case !listsRecords(s, format):
		return nil
	case s.Job == jobs.Closest && format == report.GeoJSON: // one row has both points
		return slices.Concat(prefixed("a_", names...), prefixed("b_", names...))
	}
	return names
}

// keptOfPair returns the values of one site and then of the other, with empty ones for the peer's.
func keptOfPair(a, b jobs.Site) []string {
	first, second := valuesOf(a.Kept), valuesOf(b.Kept)
	if first == nil {
		first = make([]string, len(second))
	}
	return slices.Concat(first, second)
}
