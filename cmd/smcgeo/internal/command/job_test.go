package command

import (
	"slices"
	"testing"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/output/report"
)

func TestSharedFlagsAreTheSettings(t *testing.T) {
	flags := newJobCommand(jobs.Hull).Flags()
	shared := []string{
		"--reveal", "all", "--to", "bob", "--method", "fast", "--center", "1,2", "--max-traffic", "1TB",
		"--crs", "lonlat", "--precision", "1", "--bbox", "0,0,9,9",
	}
	private := []string{"--pad", "8", "--id-column", "name", "--code-file", "secret", "-o", "out.csv"}
	flags.SortFlags = false
	if err := flags.Parse(slices.Concat(shared, private)); err != nil {
		t.Fatal(err)
	}
	if got := option.SharedArgs(flags); !slices.Equal(got, shared) {
		t.Errorf("the invitation repeats %q, want %q", got, shared)
	}
}

func TestTheDemosTableKeepsItsSystem(t *testing.T) {
	if got := stack([2]*report.Table{nil, {System: "EPSG:27700"}}).System; got != "EPSG:27700" {
		t.Errorf("system %q", got)
	}
}
