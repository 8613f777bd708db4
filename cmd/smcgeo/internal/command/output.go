package command

import (
	"cmp"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/smcgeo/smcgeo/cmd/smcgeo/internal/option"
	"github.com/smcgeo/smcgeo/internal/output/report"
	"github.com/smcgeo/smcgeo/internal/output/svgmap"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// outputFlags say where the result goes, and in what form.
type outputFlags struct {
	path, statsPath, mapPath string
	format                   report.Format
}

func (f *outputFlags) register(flags *pflag.FlagSet) {
	flags.VarP(option.Word(&f.path, "FILE"), "output", "o", "write the result to this file, not to standard output")
	flags.Var(option.Choice(&f.format, report.CSV, report.JSON, report.GeoJSON), "format",
		"the form of the result (default from the extension of -o, else csv)")
}

// registerRun declares the outputs that only a run of a job has.
func (f *outputFlags) registerRun(flags *pflag.FlagSet) {
	flags.Var(option.Checked(&f.mapPath, "FILE.svg", parseMapPath), "map", "draw your points and what you learned, as a picture for a browser")
	flags.Var(option.Word(&f.statsPath, "FILE"), "stats", "write the run's traffic and time to this file, as JSON")
}

// parseMapPath accepts a name that promises no other format than SVG.
func parseMapPath(path string) (string, error) {
	if ext := filepath.Ext(path); path == "" || ext != "" && !strings.EqualFold(ext, ".svg") {
		return "", problem.BadInput("the map is an SVG picture").Hint("give a name such as map.svg")
	}
	return path, nil
}

// An output is where a run's result, map and statistics will be saved.
type output struct {
	format         report.Format
	result         *report.Target
	stats, picture *report.Target // nil without their flags
}

// open checks that every output can be written, and that none would replace
// another or one of the files that the command reads.
func (f *outputFlags) open(reads ...string) (_ *output, err error) {
	out := &output{format: f.format}
	defer func() {
		if err != nil {
			out.close()
		}
	}()
	wanted := []struct {
		flag, path string
		target     **report.Target
	}{{"-o", cmp.Or(f.path, "-"), &out.result}, {"--stats", f.statsPath, &out.stats}, {"--map", f.mapPath, &out.picture}}
	for i, w := range wanted {
		if w.path == "" {
			continue
		}
		if *w.target, err = openTarget(w.flag, w.path, reads); err != nil {
			return nil, err
		}
		for _, earlier := range wanted[:i] {
			switch {
			case earlier.path == "":
			case (*w.target).Collides(*earlier.target):
				return nil, problem.BadInput("%s and %s name the same file", earlier.flag, w.flag).
					Hint("give each a file of its own")
			case w.flag == "--map" && w.path == "-" && earlier.path == "-":
				return nil, problem.BadInput("%s and --map would both go to standard output", earlier.flag).
					Hint("give one of them a file")
			}
		}
	}
	if out.format == "" {
		if out.format, err = report.FormatOf(f.path); err != nil {
			return nil, err
		}
	}
	return out, nil
}

// newScatter returns somewhere to gather the points of the map, or nil without --map.
func (o *output) newScatter() *svgmap.Scatter {
	if o.picture == nil {
		return nil
	}
	return svgmap.NewScatter()
}

func openTarget(flag, path string, reads []string) (*report.Target, error) {
	target, err := report.Open(path)
	if err != nil {
		return nil, err
	}
	for _, name := range reads {
		info, err := os.Stat(name)
		if name == "-" {
			info, err = os.Stdin.Stat()
		}
		if err == nil && target.Replaces(info) {
			return nil, problem.BadInput("%s %s would overwrite a file that this run reads", flag, path).Hint("choose another name for %s", flag)
		}
	}
	return target, nil
}

func (o *output) close() {
	o.result.Close()
	o.stats.Close()
	o.picture.Close()
}

// tableDocument returns table as it is saved to target.
func (o *output) tableDocument(target *report.Target, table *report.Table) report.Document {
	return report.Document{Target: target, Write: func(w io.Writer) error { return table.Write(w, o.format) }}
}

func jsonDocument[T statsJSON | costJSON | benchJSON](target *report.Target, value T) report.Document {
	return report.Document{Target: target, Write: func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(value)
	}}
}
