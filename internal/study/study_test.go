package study

import (
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

var herons = Study{Job: "within", Title: "Héron \"A\" \\ B\u200cC", Flags: []Flag{{"distance", "50m"}, {"time", "10m"}}}

func TestAStudyReadsTheSameHoweverItIsSaved(t *testing.T) {
	text := herons.Text([]string{strings.Repeat("Bob will learn much. ", 9)})
	windows := strings.ReplaceAll(text, "\n", "\r\n")
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(windows)
	for _, saved := range []string{text, windows, "\ufeff" + windows, wide, strings.TrimSpace(text)} {
		if got, err := parse(strings.NewReader(saved)); err != nil || !reflect.DeepEqual(got, herons) {
			t.Errorf("%q gives %+v and %v", saved, got, err)
		}
	}
}

func TestValuesNeedNoQuotes(t *testing.T) {
	got, err := parse(strings.NewReader("version = 2\njob = 'closest'\nacross = true\nnoise = 0.1\nmin-count = 5"))
	if want := []Flag{{"across", "true"}, {"min-count", "5"}, {"noise", "0.1"}}; err != nil || !reflect.DeepEqual(got.Flags, want) {
		t.Errorf("got %+v and %v", got, err)
	}
}

func TestBadStudiesAreRefusedInPrintableWords(t *testing.T) {
	const start = "version = 1\njob = 'hull'\n"
	for text, want := range map[string]string{
		"":                                 `no "version"`,
		"version = 1":                      `no "job"`,
		"version = 3\nnew = [1]":           "version 3",
		start + `title = "\u001b[2J"`:      "control codes",
		start + `title = "\u202egnp"`:      "control codes",
		start + `"\u001b]0;" = 1`:          "control codes",
		start + "# agreed:\u2028noise = 1": "line 3 has control codes",
		start + "title = \"\"\"A \\\nnoise = 1 \\\n\"\"\"": "line 3 runs on",
		start + "\x1b[2J":                   "line 3",
		start + "job = 'ann'":               "not valid TOML",
		start + "[output]\npath = 'x'":      `"output"`,
		start + strings.Repeat("#", 70_000): "too large",
	} {
		_, err := parse(strings.NewReader(text))
		if err == nil || !strings.Contains(err.Error(), want) || !IsPrintable(strings.ReplaceAll(err.Error(), "\n", "")) {
			t.Errorf("%.60q gives %q, want %s", text, err, want)
		}
	}
}

func TestVersion1MeansWhatWasApproved(t *testing.T) {
	garbled, sphere := Flag{"engine", "garbled"}, Flag{"metric", "sphere,plane"}
	for text, want := range map[string][]Flag{
		"job = 'nearest'": {garbled, sphere, {"to", "both"}},
		"job = 'nearest'\nengine = 'mixed'\nmetric = 'plane'\nto = 'bob'": {{"engine", "mixed"}, {"metric", "plane"}, {"to", "bob"}},
		"job = 'tally'\ndistance = '500, 1km'":                            {{"distance", "500units, 1km"}, garbled, sphere},
		"job = 'tally'\ndistance = '500,1000'":                            {{"distance", "500,1000"}, garbled, sphere},
		"job = 'hull'":                                                    {garbled, sphere},
		"job = 'quadtree'":                                                {garbled},
	} {
		got, err := parse(strings.NewReader("version = 1\n" + text))
		if err != nil || !got.IsMigrated || !reflect.DeepEqual(got.Flags, want) {
			t.Errorf("%q gives %+v and %v", text, got, err)
		}
	}
}
