package option

import (
	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/internal/problem"
)

type repeated struct{ pflag.Value }

// Repeated returns a flag that may be given several times. Each use sets value in turn.
func Repeated(value pflag.Value) pflag.Value { return repeated{value} }

// CheckRepeats refuses a command line that gives a flag twice, unless it is [Repeated]. It sets
// no flag, and sees only what was typed, so a study may set the same flags afterwards.
func CheckRepeats(flags *pflag.FlagSet, args []string) error {
	parser := pflag.NewFlagSet("", pflag.ContinueOnError)
	parser.AddFlagSet(flags)
	isGiven := map[string]bool{}
	return parser.ParseAll(args, func(flag *pflag.Flag, _ string) error {
		_, mayRepeat := flag.Value.(repeated)
		if isGiven[flag.Name] && !mayRepeat {
			return problem.BadInput("--%s is given twice", flag.Name).Hint("give it once, as you mean it")
		}
		isGiven[flag.Name] = true
		return nil
	})
}
