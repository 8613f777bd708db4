package load

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/names"
	"github.com/smcgeo/smcgeo/internal/number"
)

// askForFields tells the readers of the columns that a Config names.
func askForFields(o *input.Options, config jobs.Config) {
	o.Label = input.Column{Name: config.By, Flag: "--by"}
	if config.MergeBy != "" {
		o.Label = input.Column{Name: config.MergeBy, Flag: "--merge-by"}
	}
	o.Groups = config.Groups
	o.Amount, o.Decimals = input.Column{Name: config.Sum, Flag: "--sum"}, config.Decimals
	// Noise hides one record, and so none may settle how the others are read.
	o.Independent = jobs.NeedsOf(config).Noise
	if o.DecimalMark == 0 && o.Independent {
		o.DecimalMark = number.Point
	}
}

// normalNames spells a list as the readers spell labels.
func normalNames(list []string) []string {
	normal := slices.Clone(list)
	for i, name := range list {
		normal[i] = names.Normal(name)
	}
	return normal
}
