package rig

import bb "github.com/smcgeo/smcgeo/pkg/blackbox"

// The steps of a trace that open shuffled values.
const (
	OpComparisons = "open comparisons"
	OpToOne       = "open to one"
)

// Skeleton returns a trace with only the first level of each sort, whose size is
// fixed. The later levels depend on the shuffle.
func Skeleton(trace []bb.Step) (steps []bb.Step) {
	inSort := false // only the boxes and openings of a sort have come since its first level
	for i, step := range trace {
		switch compares := func(s bb.Step) bool { return s.Name == "compare" }; {
		case step.Op == OpComparisons && inSort:
		case step.Op == OpComparisons:
			steps, inSort = append(steps, step), true
		case inSort && compares(step) && i+1 < len(trace) && trace[i+1].Op == OpComparisons:
		case inSort && step.Op == "wire" && i+2 < len(trace) && compares(trace[i+1]) && trace[i+2].Op == OpComparisons:
		default:
			steps, inSort = append(steps, step), false
		}
	}
	return steps
}
