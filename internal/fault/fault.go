// Package fault words the errors that all formats share, and holds the limits
// behind them. Each is a [problem.Error], with its remedy in the Hint. Text from a
// file enters one only through [Quote].
package fault

import (
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/smcgeo/smcgeo/internal/problem"
)

// Limits on what is read.
const (
	MaxRecord = 64 << 20 // bytes in one record
	MaxDepth  = 100      // levels of nesting
)

// Hints that many errors share.
const (
	FixFeature = "correct or remove that feature"
	exportAnew = "copy or export the file again"
)

// Errors that any format may have.
var (
	ErrTooLarge = problem.OverLimit("a record is larger than %d MiB, the limit on one record", MaxRecord>>20).
			Hint("simplify or split that feature")
	ErrTooDeep = problem.OverLimit("the nesting is more than %d deep, the limit on nesting", MaxDepth).
			Hint("export the records again as one flat table or layer")
	ErrTruncated = Damaged("the file is cut short")
)

// Damaged reports a file that breaks the rules of its format.
func Damaged(format string, args ...any) error {
	return problem.BadInput(format, args...).Hint(exportAnew)
}

// FailedRead explains the failure of a read that had to succeed.
func FailedRead(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return ErrTruncated
	}
	return cannotRead(err, "check that the file is there, whole and readable")
}

// Unreadable explains a failure to open or read the file that the user named.
func Unreadable(err error) error {
	return cannotRead(err, "give the path of a file that you can read, or - for standard input")
}

// cannotRead does not repeat the path.
func cannotRead(err error, hint string) error {
	if problem.HasHint(err) {
		return err
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return problem.BadInput("cannot read the file: %w", err).Hint("%s", hint)
}

// Prefix is [problem.Wrap] with no colon: a space joins the words to the message of err.
func Prefix(err error, format string, args ...any) error {
	prefixed := problem.From(err)
	prefixed.Message = fmt.Sprintf(format, args...) + " " + prefixed.Message
	return prefixed
}

// ByExport is the remedy for a format that no one command converts.
const ByExport = "export the points as CSV, GeoJSON, GPX, KML, a Shapefile, a GeoPackage, Parquet or .xlsx"

// BySF is the remedy for an sf object x in R. It keeps the coordinate system.
const BySF = `sf::st_write(x, "points.gpkg")`

// ErrForeign starts every error from [Foreign].
var ErrForeign = errors.New("the file looks like")

// ErrGeodatabase refuses the folder of one, or an archive of that.
var ErrGeodatabase = Foreign("an Esri file geodatabase (.gdb)", "unpack it if it is packed, and convert it: ogr2ogr points.gpkg FOLDER.gdb")

// Foreign refuses a file in a format that is not read.
func Foreign(what, remedy string) error {
	return problem.BadInput("%w %s", ErrForeign, what).Hint("%s", remedy)
}
