package noise

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// An Epsilon is a loss of privacy, in billionths. So epsilons add up exactly.
type Epsilon int64

const (
	billion = 1_000_000_000
	// mostEpsilon is far past any that protects, and keeps sums clear of overflow.
	mostEpsilon = 1000 * billion
)

var decimal = regexp.MustCompile(`^[-+]?(\d{1,30}\.?\d{0,30}|\.\d{1,30})([eE][-+]?\d{1,3})?$`)

// ParseEpsilon reads a decimal above zero.
func ParseEpsilon(text string) (Epsilon, error) {
	const hint = "give a number such as 0.5 or 1; a smaller one adds more noise, and protects more"
	text = strings.TrimSpace(text)
	if !decimal.MatchString(text) {
		return 0, problem.BadInput("not a decimal number").Hint(hint)
	}
	value, _ := new(big.Rat).SetString(text) // which takes all that the pattern does
	value.Mul(value, big.NewRat(billion, 1))
	switch {
	case value.Sign() <= 0:
		return 0, problem.BadInput("an epsilon must be above zero").Hint(hint)
	case value.Cmp(big.NewRat(mostEpsilon, 1)) > 0:
		return 0, problem.BadInput("an epsilon above %v protects nothing", Epsilon(mostEpsilon)).Hint(hint)
	case !value.IsInt():
		return 0, problem.BadInput("the epsilon is too small, or has more than 9 decimals").Hint(hint)
	}
	return Epsilon(value.Num().Int64()), nil
}

// String returns the shortest decimal.
func (e Epsilon) String() string {
	text := fmt.Sprintf("%d.%09d", e/billion, e%billion)
	return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
}
