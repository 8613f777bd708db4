package view

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/report"
)

// listsRecords reports whether the rows of a job's table can be a side's own records.
func (s scene) listsRecords(format report.Format) bool {
	isOutline := s.Job == jobs.Hull && s.Reveal == jobs.RevealAll && format == report.GeoJSON
	return s.listsOwn && !isOutline
}

// keptColumns returns the names of the kept columns in a job's table.
func (s scene) keptColumns(format report.Format, names []string) []string {
	switch {
	case !s.listsRecords(format):
		return nil
	case s.Job == jobs.Closest && format == report.GeoJSON: // one row has both points
		return slices.Concat(prefixed("a_", names...), prefixed("b_", names...))
	}
	return names
}

// keptOfPair returns the values of one site and then of the other, with empty ones for the peer's.
func keptOfPair(a, b jobs.Site) []string {
	first, second := a.Kept, b.Kept
	if first == nil {
		first = make([]string, len(second))
	}
	return slices.Concat(first, second)
}
