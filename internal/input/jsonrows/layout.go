package jsonrows

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

func namesIn(sample []object) []string {
	names := map[string]bool{}
	for _, row := range sample {
		for name := range row.members {
			names[name] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// layoutOf chooses the columns, and returns the names that it counts them by. Members
// named as coordinates come before a member that is a GeoJSON geometry.
func layoutOf(sample []object, o source.Options) (*columns.Layout, []string, error) {
	names := namesIn(sample)
	switch {
	case len(names) == 0:
		return nil, nil, problem.BadInput("the JSON has no records that could name the coordinates").
			Hint("give a side with no points an empty array, []")
	case len(names) > 4096:
		return nil, nil, problem.OverLimit("the JSON records have more than 4,096 names, the limit on columns").
			Hint("give an array with an object for each point")
	}
	others := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return slices.ContainsFunc(sample, func(row object) bool { return slices.Contains(row.geometries, name) })
	})
	if len(others) < len(names) {
		if l, err := layoutAmong(others, sample, o); err == nil && l.Proven {
			return l, others, nil
		}
	}
	l, err := layoutAmong(names, sample, o)
	if _, ok := errors.AsType[columns.NotFoundError](err); ok && o.XColumn == "" && o.YColumn == "" {
		err = problem.BadInput("the JSON is not GeoJSON, and has no coordinates among %s", fault.QuoteAll(names)).
			Hint(`name both with --x-column and --y-column, or give records such as [{"lon":2.35,"lat":48.85}]`)
	}
	return l, names, err
}

func layoutAmong(names []string, sample []object, o source.Options) (*columns.Layout, error) {
	rows := make([][][]byte, len(sample))
	for i, row := range sample {
		for _, name := range names {
			rows[i] = append(rows[i], row.members[name])
		}
	}
	if o.IDColumn == "" {
		o.IDColumn = likeliestID(names, sample, o)
	}
	return columns.NewLayout(names, rows, 0, o)
}

// likeliestID returns the name of a member that labels records, or nothing. The record's
// own members come first, then its key, then the members of its members.
func likeliestID(names []string, sample []object, o source.Options) string {
	var own, key, inner []string
	for _, name := range names {
		switch {
		case strings.EqualFold(name, o.XColumn) || strings.EqualFold(name, o.YColumn):
		case !slices.ContainsFunc(sample, func(row object) bool { return len(row.members[name]) > 0 && !slices.Contains(row.lists, name) }):
		case name == keyName:
			key = []string{name}
		case slices.ContainsFunc(sample, func(row object) bool { return row.isInner(name) }):
			inner = append(inner, name)
		default:
			own = append(own, name)
		}
	}
	if i := source.LikeliestID(own); i >= 0 && (key == nil || strings.HasSuffix(strings.ToLower(own[i]), "id") || isRowNumber(sample)) {
		return own[i]
	} else if key != nil {
		return keyName
	}
	if i := source.LikeliestID(inner); i >= 0 {
		return inner[i]
	}
	return ""
}

// isRowNumber reports whether the keys only count the records, as those of pandas do.
func isRowNumber(sample []object) bool { return string(sample[0].members[keyName]) == "0" }
