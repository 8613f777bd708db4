// Package ruletest checks the examples of a list of rules.
package ruletest

import (
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/rule"
)

// An Example is an input that one rule decides, and what comes of it.
type Example = struct{ Rule, Input, Want string }

// Check requires an example of each rule, in order, which run gets right with the rule and wrong without.
func Check[Case, Verdict any](t *testing.T, list *rule.List[Case, Verdict], run func(string) string, examples []Example) {
	t.Helper()
	all := *list
	for i, r := range all {
		if len(examples) != len(all) || examples[i].Rule != r.Name {
			t.Fatalf("the examples do not match the rules, at %q", r.Name)
		}
		got := run(examples[i].Input)
		*list = slices.Concat(all[:i], all[i+1:])
		without := run(examples[i].Input)
		*list = all
		if got != examples[i].Want || without == got {
			t.Errorf("%s: got %q, and %q without the rule; want %q", r.Name, got, without, examples[i].Want)
		}
	}
}
