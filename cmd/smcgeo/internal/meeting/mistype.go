package meeting

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// A generated code is six groups of four letters and digits.
const (
	groupLength = 4
	codeLength  = 6 * groupLength
	codeSymbols = "0123456789abcdefghijklmnopqrstuvwxyz"
)

// generatedForm allows for a group that was left out, or typed twice.
var generatedForm = regexp.MustCompile(`^[[:alnum:]]{4}(-[[:alnum:]]{4}){4,6}$`)

// codeWarning returns what to say of a code that is not a generated one. It never
// quotes the code, since a mistyped one is nearly the secret itself.
func codeWarning(code string) string {
	groups := mistypedGroups(code)
	if len(groups) == 0 && !generatedForm.MatchString(code) {
		return problem.Text("this pairing code was chosen by a person, so someone who records the traffic may be able to guess it",
			`"smcgeo code" makes a strong one`)
	}
	message := "this pairing code looks like a generated one with a typing mistake"
	if len(groups) == 1 {
		message += fmt.Sprintf(", probably in group %d", groups[0])
	}
	return problem.Text(message,
		`compare it with the other side's; if you chose it yourself it may be easy to guess, and "smcgeo code" makes a strong one`)
}

// mistypedGroups returns the groups, counted from 1, in which one correction
// would make a generated code of code.
func mistypedGroups(code string) []int {
	typed := slices.DeleteFunc([]rune(code), isSeparator)
	if len(typed) > codeLength+1 {
		return nil
	}
	var groups []int
	for at := range len(typed) + 1 {
		if slices.ContainsFunc(corrections(typed, at), transport.IsGenerated) {
			// A symbol after the end belongs to the last group.
			groups = append(groups, min(at, codeLength-1)/groupLength+1)
		}
	}
	return slices.Compact(groups)
}

func isSeparator(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Dash, r) }

// corrections returns what may have been meant, if typed has one mistake at that index.
func corrections(typed []rune, at int) []string {
	before, rest := string(typed[:at]), typed[at:]
	var meant []string
	for symbol := range strings.SplitSeq(codeSymbols, "") {
		meant = append(meant, before+symbol+string(rest)) // one was left out
		if len(rest) >= 1 {
			meant = append(meant, before+symbol+string(rest[1:])) // one is wrong
		}
	}
	if len(rest) >= 1 {
		meant = append(meant, before+string(rest[1:])) // one is too many
	}
	if len(rest) >= 2 {
		meant = append(meant, before+string(rest[1])+string(rest[0])+string(rest[2:])) // two are swapped
	}
	return meant
}
