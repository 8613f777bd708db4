package load

import (
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/input/number"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/names"
)

// askForFields tells the readers of the columns that a Config names.
func askForFields(o *input.Options, config jobs.Config) {
	o.Label = input.Column{Name: config.By, Flag: "--by"}
	if config.MergeBy != "" {
		o.Label = input.Column{Name: config.MergeBy, Flag: "--merge-by"}
	}
	if config.Groups != nil {
		o.Groups = *config.Groups
	}
	o.Amount, o.Decimals = input.Column{Name: config.Sum, Flag: "--sum"}, config.Decimals
	// Noise hides one record, and so none may settle how the others are read.
	if o.DecimalMark == 0 && jobs.NeedsOf(config).Noise {
		o.DecimalMark = number.Point
	}
}

// normalNames spells a list as the readers spell labels.
func normalNames(list *[]string) *[]string {
	if list == nil {
		return nil
	}
	normal := make([]string, len(*list))
	for i, name := range *list {
		normal[i] = names.Normal(name)
	}
	return &normal
}

// showsIDs reports whether a party's result can list its own ids. The settings must be complete.
func showsIDs(config jobs.Config, needs jobs.Needs) bool {
	switch config.Job {
	case jobs.Tally:
		return needs.Sites && config.MergeBy == ""
	case jobs.Quadtree, jobs.WSPD:
		return false
	case jobs.Inside:
		return config.Reveal != jobs.RevealAny && needs.Zones == (config.Reveal == jobs.RevealCount)
	}
	switch config.Reveal {
	case jobs.RevealAny, jobs.RevealCount, jobs.RevealArea:
		return false
	}
	isOneDistance := config.Job == jobs.Closest && config.Reveal == jobs.RevealDistance
	getsResult := config.To == jobs.ToBoth || string(config.To) == string(config.Role)
	return getsResult && !isOneDistance
}
