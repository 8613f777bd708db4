package command

import (
	"regexp"
	"strconv"
	"strings"
)

// loginPatterns find USER:PASSWORD@ in an argument: after a scheme, or else at its start or
// that of its value. A backslash further on marks a Windows path instead.
var loginPatterns = []*regexp.Regexp{
	regexp.MustCompile(`(?s)://(.+@)`),
	regexp.MustCompile(`(?s)^(?:[\w-]+=)?([^:/]*:.*@)[^\\]*$`),
}

// loginMask hides every user and password in args. A proxy's address can slip into any place
// of a command line, and from there into any message, plain or quoted.
func loginMask(args []string) *strings.Replacer {
	const mask = "***@"
	var pairs []string
	for _, arg := range args {
		for _, pattern := range loginPatterns {
			if match := pattern.FindStringSubmatch(arg); match != nil {
				login, quoted := match[1], strconv.Quote(match[1])
				pairs = append(pairs, login, mask, quoted[1:len(quoted)-1], mask)
				break
			}
		}
	}
	return strings.NewReplacer(pairs...)
}
