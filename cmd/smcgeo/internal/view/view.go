// Package view shows each job to its user: its help, its table and its map. A join has a
// layout for each output. Any other job has one View, in a file of its name.
package view

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/join"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// A View is how one job is shown.
type View struct {
	Job                  jobs.Job
	Short, Long, Example string
	layout
}

// A layout is how one kind of result is shown.
type layout struct {
	// table lays out a result that was not withheld.
	table func(scene, report.Format) report.Table
	// picture gives the title, the subtitle and the layers of its map.
	picture func(scene) svgmap.Map
	// curved, unless it is nil, reports whether the map's lines follow the globe.
	curved func(jobs.Settings) bool
}

// layouts has that of each output of a join.
var layouts = map[*join.Output]layout{
	join.Records:  {table: recordsTable, picture: recordsPicture},
	join.Count:    {table: countTable, picture: countPicture},
	join.Any:      {table: anyTable, picture: anyPicture},
	join.IDs:      {table: idsTable, picture: idsPicture},
	join.Place:    {table: nearestTable, picture: placePicture, curved: onGlobe},
	join.Distance: {table: nearestTable, picture: distancePicture, curved: onGlobe},
	join.Counts:   {table: linesTable, picture: linesPicture},
}

// newScene returns that of a complete Config, without the party's points, and its layout.
func newScene(config jobs.Config, result *jobs.Result) (scene, layout) {
	s := scene{Settings: config.Settings, listsOwn: jobs.ListsRecords(config), result: result, unit: units.LengthName(config.Unit), own: "Alice", peer: "Bob"}
	if config.Role == jobs.Bob {
		s.own, s.peer = s.peer, s.own
	}
	question, isJoin := jobs.QuestionOf(config)
	if !isJoin {
		return s, Of(config.Job).layout
	}
	s.question = question
	return s, layouts[question.Output]
}

var views = []View{tallyView, withinView, nearestView, insideView, hullView, annView, closestView, quadtreeView, wspdView}

// Of returns the View of a job.
func Of(job jobs.Job) View {
	return views[slices.IndexFunc(views, func(v View) bool { return v.Job == job })]
}

// Table lays out what a party learned, with the columns of its file that it kept. It is
// nil if that is nothing.
func Table(config jobs.Config, result *jobs.Result, format report.Format, kept ...string) *report.Table {
	if result.Withheld {
		return nil
	}
	s, shown := newScene(config, result)
	table := shown.table(s, format)
	table.Kept = s.keptColumns(format, kept)
	if config.Grid.CRS() == geo.Planar {
		table.System = config.System
	}
	return &table
}

// Warnings says where the [Table] of the same arguments falls short of what was asked for.
func Warnings(config jobs.Config, result *jobs.Result, format report.Format, kept ...string) (warnings []string) {
	s, _ := newScene(config, result)
	hasRecords := !result.Withheld && s.listsRecords(format)
	if len(kept) > 0 && !hasRecords {
		warnings = append(warnings, problem.Text("--keep makes no difference, since no row of the result is one of your records", "leave it out"))
	}
	if format == report.GeoJSON && result.Table != nil && !s.listsOwn {
		warnings = append(warnings, problem.Text("the features have no geometry, since this side learns only the ids of the sites", `join them to a layer of your own by "id"`))
	}
	if format == report.GeoJSON && result.Table != nil && !repeatsGeometry(result.Table) {
		warnings = append(warnings, problem.Text("only the first feature of each line has its geometry, which is too large to repeat for every band and group",
			`join the other features to that one by "row"`))
	}
	return warnings
}

// Picture returns the map of a party's own points and of what it learned. It is nil
// if that is nothing, or if own is nil. It bears the title of the study, if there is one.
func Picture(config jobs.Config, result *jobs.Result, own *svgmap.Scatter, title string) *svgmap.Map {
	if own == nil || result.Withheld {
		return nil
	}
	s, v := newScene(config, result)
	s.points = own.Layer(s.Grid, s.own+"’s "+units.Plural(own.Count(), "point"))
	m := v.picture(s)
	m.Title += ", as " + s.own + " sees it"
	if title != "" {
		m.Title, m.Subtitle = title, m.Title+". "+m.Subtitle
	}
	m.CRS, m.System, m.GreatCircles = s.Grid.CRS(), config.System, v.curved != nil && v.curved(s.Settings)
	m.Unit = s.unit
	return &m
}
