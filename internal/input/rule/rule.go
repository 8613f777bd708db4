// Package rule states a guess as an ordered list of rules, of which the first that applies decides.
// The comment on each rule gives its reason, and package ruletest checks its example.
package rule

// A Rule gives a verdict on the cases that it applies to.
type Rule[Case, Verdict any] struct {
	Name string
	Then Verdict
	If   func(Case) bool
}

// A List is rules in the order in which they are tried.
type List[Case, Verdict any] []Rule[Case, Verdict]

// Decide returns the verdict of the first rule that applies, or else the zero one.
func (l List[Case, Verdict]) Decide(c Case) (verdict Verdict) {
	for _, r := range l {
		if r.If(c) {
			return r.Then
		}
	}
	return verdict
}
