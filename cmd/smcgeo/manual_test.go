package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const root = "../.."

func readPage(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestTheCostsInTheReadmeAreThoseOfTheCommand(t *testing.T) {
	costRow := regexp.MustCompile("(?m)^\\|[^|]+\\| `(--match [^`]+)` \\| ([^|]+) \\|$")
	rows := costRow.FindAllStringSubmatch(readPage(t, filepath.Join(root, "README.md")), -1)
	if len(rows) == 0 {
		t.Fatal("the README has no table of costs")
	}
	for _, row := range rows {
		flags, traffic := row[1], row[2]
		printed, err := exec.CommandContext(t.Context(), "smcgeo", strings.Fields("cost tally --crs lonlat "+flags)...).Output()
		if err != nil || !strings.Contains(string(printed), " "+traffic+" (") {
			t.Errorf("the README gives %s for %s, and the command prints %s (error %v)", traffic, flags, printed, err)
		}
	}
}

// anchorsOf returns those that the headings of a page get.
func anchorsOf(page string) (anchors []string) {
	dropped := regexp.MustCompile(`[^a-z0-9 -]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.+)$`).FindAllStringSubmatch(page, -1) {
		anchors = append(anchors, strings.ReplaceAll(dropped.ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-"))
	}
	return anchors
}

func TestEveryLinkOfTheManualLeadsSomewhere(t *testing.T) {
	localLink := regexp.MustCompile(`(?:\]\(|src=")([^:)"#]*)(?:#([^)]+))?[)"]`)
	pages, err := filepath.Glob(filepath.Join(root, "*", "*.md"))
	if err != nil || len(pages) == 0 {
		t.Fatalf("there is no manual (error %v)", err)
	}
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		for _, link := range localLink.FindAllStringSubmatch(readPage(t, page), -1) {
			target, anchor := page, link[2]
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(page), link[1])
			}
			if anchors := anchorsOf(readPage(t, target)); anchor != "" && !slices.Contains(anchors, anchor) {
				t.Errorf("%s links to #%s, which %s does not have", page, anchor, target)
			}
		}
	}
}
