package load

import (
	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/input/charset"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/when"
	"github.com/smcgeo/smcgeo/internal/jobs"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// Options say how files become points on a grid. Each is the command's flag of that
// name, and the zero value leaves everything to the files.
type Options struct {
	// CRS is "lonlat" for WGS 84 degrees or "EPSG:N" for a projection, to which the files
	// are converted, or "planar" to take the numbers as they are. Precision is the step of
	// the grid, and BBox a public box around both parties' points. The parties must end
	// up with the same three.
	CRS       string
	Precision float64
	BBox      *geo.Box
	// SourceCRS is "EPSG:N" or the path of a .prj, and overrules the system that the files
	// declare.
	SourceCRS string

	// A column is given by its name in any letter case, or by its number from 1.
	XColumn, YColumn, IDColumn string
	// Keep names columns whose values come back with this party's records in the result.
	// They are never sent. It is one line of CSV, such as "name,population".
	Keep string
	// KeepSum names more such columns, of numbers. A line that Config.MergeBy makes of
	// several records gets their sum.
	KeepSum string
	// Layer names a layer, a sheet, an array of JSON records, or a file in an archive.
	Layer string
	// PairOrder is "latlon" or "lonlat", for one column that holds both numbers.
	PairOrder string
	// Encoding is the code page of text that is not Unicode, such as "windows-1251".
	Encoding string
	// DecimalMark is "point" or "comma", for the columns that are summed or compared. Without
	// it, each column shows its own.
	DecimalMark string

	// Where keeps only the records that meet all its conditions, such as "species=knot"
	// or "age>=65".
	Where []string
	// SkipInvalid passes over records with half a place, one off the globe, a placeholder,
	// or a bad time or value.
	SkipInvalid bool
	// KeepPlaceholders takes 0,0 in degrees, and the likes of -9999,-9999, for real places.
	KeepPlaceholders bool
	// AllowPartial reads a file that shows that it is not whole, such as one page of a server's reply.
	AllowPartial bool
	// Wrap makes an edge of a zone or a shape that spans more than 180 degrees of longitude take the short way.
	Wrap bool

	// TimeColumn has the times, or is "DATE,TIME" for two columns. TimeFormat is as for
	// strftime. Timezone is that of times which give none, and UTC by default.
	TimeColumn, TimeFormat, Timezone string
	// Period is "FROM,UNTIL": the columns that say when each site holds, under Settings.During.
	Period string
}

// ParsePairOrder reads [Options.PairOrder].
var ParsePairOrder = units.OneOf(source.LatLon, source.LonLat)

// ParseDecimalMark reads [Options.DecimalMark].
func ParseDecimalMark(text string) (byte, error) {
	word, err := units.OneOf("point", "comma")(text)
	return map[string]byte{"point": number.Point, "comma": number.Comma}[word], err
}

// reading returns the options of the readers. readsDates is set if a column may have dates, other than that of the times.
func (o Options) reading(use input.Use, target Target, readsDates bool) (input.Options, error) {
	r := input.Options{
		Precision: o.Precision, XColumn: o.XColumn, YColumn: o.YColumn, IDColumn: o.IDColumn,
		Layer: o.Layer, Encoding: o.Encoding, SkipInvalid: o.SkipInvalid, KeepPlaceholders: o.KeepPlaceholders,
		AllowPartial: o.AllowPartial, Use: use, Parts: use.Zones || use.Shapes, Currencies: map[input.Column]string{},
		Time: input.TimeOptions{Column: o.TimeColumn, Format: o.TimeFormat, Zone: o.Timezone},
	}
	var err error
	if r.System, err = optional("--source-crs", o.SourceCRS, parseSourceCRS); err != nil {
		return r, err
	}
	r.CRS, r.Converted = target.reads(r.System), target.converts()
	if r.Period, err = optional("--period", o.Period, ParsePeriod); err != nil {
		return r, err
	}
	if r.PairOrder, err = optional("--pair-order", o.PairOrder, ParsePairOrder); err != nil {
		return r, err
	}
	if o.Encoding != "" {
		if err := charset.Check(o.Encoding); err != nil {
			return r, problem.Wrap(err, "--encoding %q", o.Encoding)
		}
	}
	if r.DecimalMark, err = optional("--decimal-mark", o.DecimalMark, ParseDecimalMark); err != nil {
		return r, err
	}
	var badFormat error
	r.Dates, badFormat = when.NewForm(o.TimeFormat)
	if badFormat != nil && readsDates && !use.Times { // which judge it by their own columns
		return r, badFormat
	}
	for _, text := range o.Where {
		condition, err := input.ParseCondition(text, r.Dates)
		if err != nil {
			return r, problem.Wrap(err, "--where %q", text)
		}
		r.Where = append(r.Where, condition)
	}
	return r, nil
}

// optional parses the text of a flag, unless it is empty.
func optional[T any](flag, text string, parse func(string) (T, error)) (value T, err error) {
	if text == "" {
		return value, nil
	}
	if value, err = parse(text); err != nil {
		return value, problem.Wrap(err, "%s %q", flag, text)
	}
	return value, nil
}

// idleTimes returns a warning for each option about times that is set to no effect.
func (o Options) idleTimes(use input.Use, readsDates bool) (warnings []string) {
	if o.Period != "" && o.TimeColumn != "" {
		return []string{problem.Text("--time-column makes no difference, since --period names the columns", "leave it out")}
	}
	if use.Times {
		return nil
	}
	for _, flag := range []struct{ name, value string }{
		{"--time-column", o.TimeColumn}, {"--time-format", o.TimeFormat}, {"--timezone", o.Timezone},
	} {
		servesDates := flag.name == "--time-format" && readsDates
		if flag.value != "" && !servesDates {
			warnings = append(warnings, problem.Text(flag.name+" makes no difference, since no times are read", "--time, --during and inspect --times read them"))
		}
	}
	return warnings
}

// keptColumns returns those of Keep, and then those of KeepSum.
func (o Options) keptColumns() (columns []input.Column, _ error) {
	for _, list := range []input.Column{{Name: o.Keep, Flag: "--keep"}, {Name: o.KeepSum, Flag: "--keep-sum", IsNumber: true}} {
		names, err := optional(list.Flag, list.Name, jobs.ParseNames)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			columns = append(columns, input.Column{Name: name, Flag: list.Flag, IsNumber: list.IsNumber})
		}
	}
	return columns, nil
}
