package study

import (
	"fmt"
	"strconv"
	"strings"
)

const warning = `These comments are only text, and anyone can change them. To see what your side would really give away, ` +
	`run the job on your own file with --study and --dry-run.`

// Text returns s as a file. Each paragraph becomes a comment. All the text must be printable.
func (s Study) Text(paragraphs []string) string {
	var text strings.Builder
	// For printable text, Go's quotes are TOML's.
	key := func(name, value string) { fmt.Fprintf(&text, "%s = %s\n", name, strconv.QuoteToGraphic(value)) }
	fmt.Fprintf(&text, "# A study for smcgeo. It spells out the defaults, and a flag that is not here is not used.\nversion = %d\n", Version)
	if s.Title != "" {
		key("title", s.Title)
	}
	key("job", s.Job)
	for _, flag := range s.Flags {
		key(flag.Name, flag.Value)
	}
	for _, paragraph := range append(paragraphs, warning) {
		text.WriteString("\n" + comment(paragraph))
	}
	return text.String()
}

// comment breaks a paragraph into lines.
func comment(paragraph string) string {
	const width = 90
	lines := []string{"#"}
	for word := range strings.FieldsSeq(paragraph) {
		if len(lines[len(lines)-1])+len(word) >= width {
			lines = append(lines, "#")
		}
		lines[len(lines)-1] += " " + word
	}
	return strings.Join(lines, "\n") + "\n"
}
