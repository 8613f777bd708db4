package jsonfile

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A sample is the rows that a layer's columns are judged by.
type sample []row

// some reports whether a member of that name passes a test in any row.
func (s sample) some(name string, test func(field) bool) bool {
	return slices.ContainsFunc(s, func(r row) bool { return test(r[name]) })
}

// layout chooses the columns, and returns the names that it counts them by. Members
// named as coordinates come before a member that is a GeoJSON geometry.
func (s sample) layout(o source.Options) (*columns.Layout, []string, error) {
	all := row{}
	for _, r := range s {
		maps.Copy(all, r)
	}
	switch {
	case len(all) == 0:
		return nil, nil, problem.BadInput("the JSON has no records that could name the coordinates").
			Hint("give a side with no points an empty array, []")
	case len(all) > 4096:
		return nil, nil, problem.OverLimit("the JSON records have more than 4,096 names, the limit on columns").
			Hint("give an array with an object for each point")
	}
	names := all.names()
	others := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return s.some(name, func(f field) bool { return f.value.IsGeometry() })
	})
	if len(others) < len(names) {
		if l, err := s.layoutAmong(others, o); err == nil && l.Proven {
			return l, others, nil
		}
	}
	l, err := s.layoutAmong(names, o)
	if _, ok := errors.AsType[columns.NotFoundError](err); ok && o.XColumn == "" && o.YColumn == "" {
		err = problem.BadInput("the JSON is not GeoJSON, and has no coordinates among %s", fault.QuoteAll(names)).
			Hint(`name both with --x-column and --y-column, or give records such as [{"lon":2.35,"lat":48.85}]`)
	}
	return l, names, err
}

func (s sample) layoutAmong(names []string, o source.Options) (*columns.Layout, error) {
	var fields [][][]byte
	for _, r := range s {
		fields = append(fields, r.texts(names))
	}
	if o.IDColumn == "" {
		o.IDColumn = s.likeliestID(names, o)
	}
	return columns.NewLayout(names, fields, 0, o)
}

// likeliestID returns the name of a member that labels records, or nothing. The record's
// own members come first, then its key, then the members of its members.
func (s sample) likeliestID(names []string, o source.Options) string {
	var own, inner []string
	hasKey := false
	for _, name := range names {
		switch {
		case strings.EqualFold(name, o.XColumn) || strings.EqualFold(name, o.YColumn):
		case !s.some(name, func(f field) bool { return len(f.text) > 0 && !f.value.IsArray() }):
		case name == keyName:
			hasKey = true
		case s.some(name, func(f field) bool { return f.inner }):
			inner = append(inner, name)
		default:
			own = append(own, name)
		}
	}
	keysCountRows := string(s[0][keyName].text) == "0" // as those of pandas do
	if i := source.LikeliestID(own); i >= 0 && (!hasKey || keysCountRows || strings.HasSuffix(strings.ToLower(own[i]), "id")) {
		return own[i]
	} else if hasKey {
		return keyName
	}
	if i := source.LikeliestID(inner); i >= 0 {
		return inner[i]
	}
	return ""
}
