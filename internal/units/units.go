// Package units reads and writes amounts as people do.
package units

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/smcgeo/smcgeo/internal/problem"
)

var byteUnits = map[string]float64{
	"": 1, "b": 1,
	"kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12, "pb": 1e15,
	"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40, "pib": 1 << 50,
}

// ParseBytes reads an amount of one byte or more, such as 500GB or 1.5 GiB.
func ParseBytes(text string) (int64, error) {
	text = strings.ToLower(strings.TrimSpace(text))
	number := strings.TrimRight(text, "kmgtpib")
	if v, ok := ParseNumbers(number, 1); ok {
		if n := math.Round(v[0] * byteUnits[text[len(number):]]); n >= 1 && n < math.MaxInt64 {
			return int64(n), nil
		}
	}
	return 0, problem.BadInput("not an amount of data").
		Hint("give a number above zero and a unit, as in 200MB or 1.5TB")
}

// Bytes writes n in decimal units, as networks are sold.
func Bytes(n int64) string {
	if n < 1000 {
		return fmt.Sprintf("%d B", n)
	}
	v, prefixes := float64(n)/1000, "kMGTPE"
	for v >= 999.95 {
		v, prefixes = v/1000, prefixes[1:]
	}
	return fmt.Sprintf("%.1f %cB", v, prefixes[0])
}

// Seconds writes a span of any length in the unit that suits it.
func Seconds(s float64) string {
	const day = 24 * time.Hour
	switch {
	case s < 1:
		return fmt.Sprintf("%.0f ms", math.Ceil(s*1000))
	case s < 2*time.Minute.Seconds():
		return fmt.Sprintf("%.1f s", s)
	case s < 2*time.Hour.Seconds():
		return fmt.Sprintf("%.0f min", s/time.Minute.Seconds())
	case s < 2*day.Seconds():
		return fmt.Sprintf("%.1f hours", s/time.Hour.Seconds())
	default:
		return fmt.Sprintf("%.0f days", s/day.Seconds())
	}
}

// Count writes n with commas between thousands.
func Count[N int | int64](n N) string { return humanize.Comma(int64(n)) }

// Plural writes n and noun, with an s unless n is 1.
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(n) + " " + noun
}

// ParseNumbers returns the n finite numbers that text lists between commas.
func ParseNumbers(text string, n int) (numbers []float64, ok bool) {
	for field := range strings.SplitSeq(text, ",") {
		v, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
			return nil, false
		}
		numbers = append(numbers, v)
	}
	return numbers, len(numbers) == n
}

// AtLeast returns a parser of whole numbers from least up.
func AtLeast(least int) func(string) (int, error) {
	return func(text string) (int, error) {
		n, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || n < least {
			return 0, fmt.Errorf("not a whole number of %d or more", least)
		}
		return n, nil
	}
}

// Join writes words with a separator between them.
func Join[T ~string](words []T, separator string) string {
	texts := make([]string, len(words))
	for i, w := range words {
		texts[i] = string(w)
	}
	return strings.Join(texts, separator)
}

// List writes words as a sentence does: "a, b and c".
func List(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return Join(words, "")
	}
	return Join(words[:last], ", ") + " and " + words[last]
}

// OneOf returns a parser that takes one of the given words.
func OneOf[T ~string](words ...T) func(string) (T, error) {
	return func(text string) (T, error) {
		if !slices.Contains(words, T(text)) {
			return "", problem.BadInput("no such choice").Hint("use %s", Join(words, " or "))
		}
		return T(text), nil
	}
}

// Word is the parser that takes any text but none.
func Word[T ~string](text string) (T, error) {
	if text == "" {
		return "", errors.New("it is empty")
	}
	return T(text), nil
}

// Duration writes whole seconds exactly, in the largest unit that divides them.
func Duration(d time.Duration) string {
	for _, unit := range []struct {
		size time.Duration
		name string
	}{{24 * time.Hour, "day"}, {time.Hour, "hour"}, {time.Minute, "minute"}} {
		if d > 0 && d%unit.size == 0 {
			return Plural(int(d/unit.size), unit.name)
		}
	}
	return Plural(int(d/time.Second), "second")
}
