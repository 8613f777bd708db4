package load

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/names"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/record"
)

// askForFields tells the readers of the columns that a Config names.
func askForFields(o *input.Options, config jobs.Config) {
	o.Label, o.NeedsLabel = input.Column{Name: config.Distinct, Flag: "--distinct"}, true
	if config.MergeBy != "" {
		o.Label, o.NeedsLabel = input.Column{Name: config.MergeBy, Flag: "--merge-by"}, false
	}
	o.Splits, o.Decimals = jobs.SplitsOf(config), config.Decimals
	for _, name := range config.Sums {
		o.Amounts = append(o.Amounts, input.Column{Name: name, Flag: "--sum"})
	}
	for _, name := range config.Means {
		o.Amounts = append(o.Amounts, input.Column{Name: name, Flag: "--mean"})
	}
	// Noise hides one record, and so none may settle how the others are read.
	o.Independent = jobs.NeedsOf(config).Noise
	if o.DecimalMark == 0 && o.Independent {
		o.DecimalMark = number.Point
	}
}

// withNormalNames spells the groups of some splits as the readers spell labels.
func withNormalNames(splits []record.Split) []record.Split {
	normal := slices.Clone(splits)
	for i := range normal {
		normal[i].Groups = slices.Clone(normal[i].Groups)
		for k, name := range normal[i].Groups {
			normal[i].Groups[k] = names.Normal(name)
		}
	}
	return normal
}

func splitsByDate(splits []record.Split) bool {
	return slices.ContainsFunc(splits, func(s record.Split) bool { return s.Per != "" })
}
