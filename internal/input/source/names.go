package source

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/names"
)

var (
	// idNames are the usual names of a label, the most likely first.
	idNames = []string{"id", "eventid", "stopid", "gbifid", "occurrenceid", "ident", "fid", "objectid", "uuid", "name", "label"}
	// idEndings are the last words of less likely ones.
	idEndings = []string{"id", "name", "code", "site", "station"}
)

// idRank reports whether a name may be that of a label. A lower rank is likelier.
func idRank(name string) (rank int, ok bool) {
	words := WordsOf(name)
	if i := slices.Index(idNames, strings.Join(words, "")); i >= 0 {
		return i, true
	}
	return len(idNames), len(words) > 0 && slices.Contains(idEndings, words[len(words)-1])
}

var wordPattern = regexp.MustCompile(`\p{Lu}+[\p{Ll}\p{Lo}]*|[\p{Ll}\p{Lo}]+|\pN+`)

// WordsOf splits a name into lower-case words, at punctuation, around digits
// and where camelCase has a hump. It finds none in a name too long to be one.
func WordsOf(name string) []string {
	if len(name) > 256 {
		return nil
	}
	words := wordPattern.FindAllString(name, -1)
	for i, w := range words {
		words[i] = strings.ToLower(w)
	}
	return words
}

// FindName returns the index of want, in the same letter case if possible, or -1.
func FindName(names []string, want string) int {
	if i := slices.Index(names, want); i >= 0 {
		return i
	}
	return slices.IndexFunc(names, func(name string) bool { return isSameName(name, want) })
}

// isSameName reports whether two columns' names look the same, in any letter case.
func isSameName(a, b string) bool { return strings.EqualFold(names.Normal(a), names.Normal(b)) }

// FindNameOrNumber is [FindName] for the columns of a table, which may also be given by number from 1.
func FindNameOrNumber(names []string, want string) int {
	i := FindName(names, want)
	n, _ := strconv.Atoi(want) // 0 if it is no number
	if i < 0 && 1 <= n && n <= len(names) {
		return n - 1
	}
	return i
}

// Prefer returns the choices that are good, or all of them if none is.
func Prefer[T any](choices []T, good func(T) bool) []T {
	if !slices.ContainsFunc(choices, good) {
		return choices
	}
	return slices.DeleteFunc(choices, func(c T) bool { return !good(c) })
}

// LikeliestID returns the index of the name most likely to be that of a label,
// or -1. It passes over the indexes that are taken.
func LikeliestID(names []string, taken ...int) int {
	best, bestRank := -1, math.MaxInt
	for i, name := range names {
		rank, ok := idRank(name)
		if ok && rank < bestRank && !slices.Contains(taken, i) {
			best, bestRank = i, rank
		}
	}
	return best
}
