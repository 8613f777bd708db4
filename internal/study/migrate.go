package study

import (
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/jobs"
)

// migrate makes a study of version 1 mean what was approved. That version left out the
// defaults, and these are the ones that it had.
func (s *Study) migrate() {
	s.IsMigrated = true
	s.assume("engine", "garbled")
	if s.Job != "quadtree" && s.Job != "wspd" && s.Job != "inside" {
		s.assume("metric", "sphere,plane")
	}
	if s.Job == "nearest" {
		s.assume("to", "both")
	}
	if s.Job == "inside" || s.has("match", "inside") || s.has("match", "nearest") {
		s.assume("first-match", "true")
	}
	if i := s.index("distance"); i >= 0 {
		s.Flags[i].Value = withEveryUnit(s.Flags[i].Value)
	}
}

func (s *Study) index(name string) int {
	return slices.IndexFunc(s.Flags, func(f Flag) bool { return f.Name == name })
}

func (s *Study) has(name, value string) bool { return slices.Contains(s.Flags, Flag{name, value}) }

// assume adds a flag, unless the study has it.
func (s *Study) assume(name, value string) {
	if s.index(name) < 0 {
		s.Flags = append(s.Flags, Flag{name, value})
	}
}

// withEveryUnit spells the unit of each plain number, if others in the list have one.
func withEveryUnit(list string) string {
	distances := strings.Split(list, ",")
	if !slices.ContainsFunc(distances, jobs.HasUnit) {
		return list
	}
	for i, distance := range distances {
		if !jobs.HasUnit(distance) {
			distances[i] = strings.TrimSpace(distance) + jobs.RunsUnit
		}
	}
	return strings.Join(distances, ",")
}
