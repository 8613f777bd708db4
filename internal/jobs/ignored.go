package jobs

import (
	"fmt"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// Ignored returns a warning for each parameter that is set to no effect. Given both
// parties' Configs, it passes over one that has an effect for either. With hasShapes, a party
// that may have lines or areas has some.
func Ignored(hasShapes bool, configs ...Config) (warnings []string) {
	ignored := func(name, why string) {
		warnings = append(warnings, problem.Text(fmt.Sprintf("--%s makes no difference to %s", name, why), "leave it out"))
	}
	var given, used shape
	whose := "this run"
	for i, c := range configs {
		complete, t, err := newTask(c)
		if err != nil {
			return nil // NewParty reports it
		}
		if i == 0 && c.Method != "" && c.Method != complete.Method {
			ignored("method", fmt.Sprintf("%s, which has only the %s method", c.Job, complete.Method))
		}
		fixed := c.fixed()
		fixed.HasShapes = hasShapes && NeedsOf(c).Shapes
		usual, _ := t.usual(c.Role.party(), 0, fixed) // no points are never too many
		for _, b := range configs[0].Job.bounds() {
			*b.in(&given) |= *b.in(&fixed)
			*b.in(&used) |= *b.in(&usual)
		}
		if len(configs) == 1 {
			whose = string(c.Role) + "'s part in this run"
		}
	}
	for _, b := range configs[0].Job.bounds() {
		if *b.in(&given) != 0 && *b.in(&used) == 0 {
			ignored(b.parameter.Name, whose)
		}
	}
	return warnings
}
