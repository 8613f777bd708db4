package smcgeo_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

var hullOfAlice = smcgeo.Config{Settings: smcgeo.Settings{Job: smcgeo.Hull}, Role: smcgeo.Alice}

func TestLoadRefusesBadInputWithAHint(t *testing.T) {
	const cases = "testdata/cases.csv"
	withGrid := hullOfAlice
	withGrid.Grid = must(geo.NewGrid(geo.LonLat, 0, nil))
	for name, c := range map[string]struct {
		config  smcgeo.Config
		options smcgeo.LoadOptions
		paths   []string
	}{
		"no file":        {hullOfAlice, smcgeo.LoadOptions{}, nil},
		"a missing file": {hullOfAlice, smcgeo.LoadOptions{}, []string{"testdata/none.csv"}},
		"a file twice":   {hullOfAlice, smcgeo.LoadOptions{}, []string{cases, cases}},
		"a grid":         {withGrid, smcgeo.LoadOptions{}, []string{cases}},
		"no job":         {smcgeo.Config{Role: smcgeo.Alice}, smcgeo.LoadOptions{}, []string{cases}},
		"a bad CRS":      {hullOfAlice, smcgeo.LoadOptions{CRS: "round"}, []string{cases}},
		"a bad order":    {hullOfAlice, smcgeo.LoadOptions{PairOrder: "xy"}, []string{cases}},
		"a bad encoding": {hullOfAlice, smcgeo.LoadOptions{Encoding: "morse"}, []string{cases}},
		"a bad filter":   {hullOfAlice, smcgeo.LoadOptions{Where: []string{"status"}}, []string{cases}},
		"a bad step":     {hullOfAlice, smcgeo.LoadOptions{Precision: -1}, []string{cases}},
		"a small box":    {hullOfAlice, smcgeo.LoadOptions{BBox: &geo.Box{Max: geo.Place{X: 1, Y: 1}}}, []string{cases}},
		"no such column": {hullOfAlice, smcgeo.LoadOptions{IDColumn: "age"}, []string{cases}},
	} {
		_, err := smcgeo.Load(t.Context(), c.config, c.options, c.paths...)
		fields, ok := errors.AsType[*smcgeo.Error](err)
		if !ok || !errors.Is(err, smcgeo.ErrInput) || errors.Is(err, smcgeo.ErrLimit) {
			t.Errorf("%s: got %v", name, err)
		} else if fields.Hint == "" || strings.Contains(fields.Message, "hint:") {
			t.Errorf("%s: got the message %q and the hint %q", name, fields.Message, fields.Hint)
		}
		if missing := name == "a missing file"; errors.Is(err, fs.ErrNotExist) != missing {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestLoadKeepsEveryWarning(t *testing.T) {
	path := filepath.Join(t.TempDir(), "gap.csv")
	check(os.WriteFile(path, []byte("lon,lat\n5,52\n5,\n"), 0o600))
	config := hullOfAlice
	config.Reveal, config.Slots = smcgeo.RevealAll, 8
	party := must(smcgeo.Load(t.Context(), config, smcgeo.LoadOptions{SkipInvalid: true}, path))
	warnings := strings.Join(party.Warnings(), "\n")
	for _, want := range []string{"skipped", "--slots makes no difference", "exact place"} {
		if !strings.Contains(warnings, want) {
			t.Errorf("nothing says %q in %q", want, warnings)
		}
	}
}
