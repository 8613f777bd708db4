package jobs

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/smcgeo/smcgeo/internal/problem"
)

var window = field(Parameter{
	Name: "time", Kind: "T", Usage: "count a point only if it is also this near in time, as in 600s, 10m, 2h or 3d",
	complete: func(c *Config) error {
		if c.Time = clone(c.Time); c.Time != nil && (*c.Time < 0 || *c.Time%time.Second != 0) {
			return problem.BadInput("--time %v is not a whole number of seconds, zero or more", *c.Time).
				Hint("write it as in 600s, 10m, 2h or 3d")
		}
		return nil
	},
}, func(c *Config) **time.Duration { return &c.Time }, parseWindow, func(d *time.Duration) string { return numbers(d.Seconds()) + "s" })

var during = field(Parameter{
	Name: "during", Usage: "count a point only if its time is in the period of the site or zone, whose side gives --period",
	complete: func(c *Config) error {
		if c.During && c.Time != nil {
			return problem.BadInput("--during and --time do not go together").Hint("use --during for sites that have a period, and --time for those that have one time")
		}
		return nil
	},
}, func(c *Config) *bool { return &c.During }, strconv.ParseBool, strconv.FormatBool)

func parseWindow(text string) (*time.Duration, error) {
	text = strings.TrimSpace(text)
	var days time.Duration
	var err error
	if before, after, ok := strings.Cut(text, "d"); ok {
		days, err = time.ParseDuration(before + "h")
		text = cmp.Or(after, "0s")
	}
	rest, restErr := time.ParseDuration(text)
	if err != nil || restErr != nil || days < 0 || rest < 0 || days > (math.MaxInt64-rest)/24 || strings.Trim(text, "+-0") == "" {
		return nil, problem.BadInput("not a length of time").
			Hint("give a number of zero or more and a unit, as in 600s, 10m, 2h or 3d")
	}
	return new(24*days + rest), nil
}
