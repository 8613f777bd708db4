package load

import (
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/record"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// pointsOf returns how many points a party gets from a file.
func pointsOf(t *testing.T, o Options, config jobs.Config, content string) (points int, err error) {
	t.Helper()
	loader := Loader{Options: o, Watch: func(geo.Point) { points++ }}
	_, err = loader.Party(t.Context(), config, []Source{Bytes("a", []byte(content))})
	return points, err
}

func counted() jobs.Config {
	return jobs.Config{Role: jobs.Bob, Settings: jobs.Settings{Job: jobs.Tally, Match: jobs.Nearest}}
}

func TestUnderNoiseNoRecordSettlesADecimalMark(t *testing.T) {
	const table = "lon,lat,v\n1.5,2.5,1.200\n1.5,2.5,\"0,5\"\n1.5,2.5,2000\n"
	for _, c := range []struct {
		noise, mark string
		want        int
	}{{"", "", 2}, {"1", "", 1}, {"1", "comma", 2}} {
		config := counted()
		config.Noise, config.Pad = c.noise, 10
		got, err := pointsOf(t, Options{CRS: "lonlat", Where: []string{"v>1000"}, DecimalMark: c.mark, SkipInvalid: true}, config, table)
		if got != c.want || err != nil {
			t.Errorf("%+v: got %d, %v", c, got, err)
		}
	}
}

func TestGroupsAreSpeltAsLabelsAre(t *testing.T) {
	config := counted()
	config.Splits = []record.Split{{Column: "v", Groups: []string{"\u00c9vry", "E\u0301vry\u00a0"}}}
	if _, err := pointsOf(t, Options{}, config, "lon,lat,v\n"); err == nil || !strings.Contains(err.Error(), "twice") {
		t.Errorf("got %v", err)
	}
}

func TestFilesShareOneCurrency(t *testing.T) {
	config := counted()
	config.Sums = []string{"v"}
	files := []Source{Bytes("a", []byte("lon,lat,v\n1,2,$3\n")), Bytes("b", []byte("lon,lat,v\n1,2,£3\n"))}
	if _, err := (Loader{}).Party(t.Context(), config, files); err == nil || !strings.Contains(err.Error(), "another currency") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyIDsThatAreShownOrSentMustBeText(t *testing.T) {
	tally := jobs.Settings{Job: jobs.Tally, Match: jobs.Nearest}
	for _, c := range []struct {
		settings jobs.Settings
		role     jobs.Role
		stops    bool
	}{
		{tally, jobs.Alice, true},
		{tally, jobs.Bob, false},
		{jobs.Settings{Job: jobs.Hull}, jobs.Bob, true},
		{jobs.Settings{Job: jobs.Hull, Reveal: jobs.RevealCount}, jobs.Bob, false},
		{jobs.Settings{Job: jobs.Inside}, jobs.Bob, false},
		{jobs.Settings{Job: jobs.Inside, Reveal: jobs.RevealOwn}, jobs.Bob, true},
		{jobs.Settings{Job: jobs.Nearest, To: jobs.ToAlice}, jobs.Bob, false},
		{jobs.Settings{Job: jobs.Nearest, To: jobs.ToAlice, Reveal: jobs.RevealLabel}, jobs.Bob, true},
	} {
		_, err := pointsOf(t, Options{IDColumn: "id"}, jobs.Config{Settings: c.settings, Role: c.role}, "id,lon,lat\n\xc9vry,1,2\n")
		if (err != nil) != c.stops || c.stops && !strings.Contains(err.Error(), "--encoding") {
			t.Errorf("%s --reveal %q, for %s: got %v", c.settings.Job, c.settings.Reveal, c.role, err)
		}
	}
}
