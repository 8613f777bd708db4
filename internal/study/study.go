// Package study reads and writes the file in which two parties put down their question.
//
// It is TOML, with the keys "version", "job", perhaps "title", and the names of flags that
// both sides must share. It comes from the peer, so nothing in it is trusted.
package study

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pelletier/go-toml/v2"

	"github.com/smcgeo/smcgeo/internal/input/charset"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// Version is that of the format.
const Version = 2

// mostBytes is far more than a study needs.
const mostBytes = 64 << 10

// A Study is a job, and how its shared flags are set.
type Study struct {
	Job, Title string
	Flags      []Flag
	// IsMigrated is set if the file is of version 1. Flags then spell out what it meant.
	IsMigrated bool
}

// A Flag has a name without dashes, and a value as on the command line.
type Flag struct{ Name, Value string }

const hintRewrite = `ask its author to make it again with "smcgeo study"`

// Read returns the study in a file. Its flags are in the order of their names, and it is for
// the caller to refuse those that it does not know. All its text is safe to print.
func Read(path string) (Study, error) {
	file, err := os.Open(path)
	if err != nil {
		return Study{}, problem.BadInput("cannot read the study: %w", err).Hint("check the path after --study")
	}
	defer func() { _ = file.Close() }() // it was only read
	s, err := parse(file)
	if err != nil {
		return s, problem.Wrap(err, "%s", path)
	}
	return s, nil
}

func parse(r io.Reader) (s Study, _ error) {
	// Windows editors start a file with a byte-order mark, and may save it as UTF-16.
	text, err := io.ReadAll(io.LimitReader(charset.NewReader(r, ""), mostBytes+1))
	switch {
	case err != nil:
		return s, problem.BadInput("cannot read the study: %w", err).Hint("check the path after --study")
	case len(text) > mostBytes:
		return s, problem.BadInput("the file is too large to be a study").Hint("check the path after --study")
	}
	var values map[string]any // TOML's own types
	if err := toml.Unmarshal(text, &values); err != nil {
		return s, notTOML(err)
	}
	if err := checkVersion(values); err != nil {
		return s, err
	}
	if err := checkLines(string(text)); err != nil {
		return s, err
	}
	isFirstVersion := values["version"] == int64(1)
	delete(values, "version")
	for _, key := range slices.Sorted(maps.Keys(values)) {
		value, ok := textOf(values[key])
		switch {
		case !ok:
			return s, problem.BadInput("the key %+.40q is not one word, number or true or false", key).Hint(hintRewrite)
		case !IsPrintable(key + value):
			return s, problem.BadInput("the key %+.40q has control codes", key).Hint(hintRewrite)
		case key == "job":
			s.Job = value
		case key == "title":
			s.Title = value
		default:
			s.Flags = append(s.Flags, Flag{key, value})
		}
	}
	if s.Job == "" {
		return s, problem.BadInput(`the study has no "job"`).Hint(hintRewrite)
	}
	if isFirstVersion {
		s.migrate()
	}
	return s, nil
}

// notTOML quotes the parser's message, which may hold text of the file.
func notTOML(err error) error {
	where := ""
	if fault, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := fault.Position()
		where = fmt.Sprintf(" at line %d", line)
	}
	return problem.BadInput("the study is not valid TOML%s: %+.100q", where, err.Error()).Hint(hintRewrite)
}

func checkVersion(values map[string]any) error {
	version, ok := values["version"].(int64)
	switch {
	case !ok || version < 1:
		return problem.BadInput(`the study has no "version", which is a whole number`).Hint(hintRewrite)
	case version > Version:
		return problem.BadInput("the study is of version %d, and this smcgeo reads up to version %d", version, Version).
			Hint("install the release of smcgeo that made it")
	}
	return nil
}

// checkLines makes sure that a person who reads the file sees the keys that it has. A value
// over several lines could pass for further keys, and so could a comment with a control code.
func checkLines(text string) error {
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSuffix(line, "\r")
		if !IsPrintable(strings.ReplaceAll(line, "\t", " ")) {
			return problem.BadInput("line %d has control codes", i+1).Hint(hintRewrite)
		}
		if toml.Unmarshal([]byte(line), new(struct{})) != nil {
			return problem.BadInput("the value on line %d runs on to the next line", i+1).Hint(hintRewrite)
		}
	}
	return nil
}

// textOf spells a TOML value as a flag's.
func textOf(value any) (text string, ok bool) {
	switch v := value.(type) {
	case string:
		return v, true
	case int64:
		return strconv.FormatInt(v, 10), true
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64), true
	case bool:
		return strconv.FormatBool(v), true
	}
	return "", false
}

// IsPrintable reports whether text has nothing that could steer a terminal.
func IsPrintable(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool {
		// Persian and Indic words are spelt with joiners.
		return !unicode.IsGraphic(r) && !unicode.Is(unicode.Join_Control, r)
	})
}
