package table

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// typed makes a row of cells that are parted by |. The types are those of the first cells.
func typed(cells string, types ...source.Type) (r columns.Row) {
	for cell := range strings.SplitSeq(cells, "|") {
		r.Fields = append(r.Fields, []byte(cell))
	}
	r.Types = append(types, make([]source.Type, len(r.Fields)-len(types))...)
	return r
}

func openRows(t *testing.T, rows ...columns.Row) source.Reader {
	t.Helper()
	number := 0
	r, err := OpenGrid(func() (int, columns.Row, error) {
		if number == len(rows) {
			return 0, columns.Row{}, io.EOF
		}
		number++
		return number, rows[number-1], nil
	}, source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestGridKeepsTypes(t *testing.T) {
	// The text has decimal commas, so 512.345 would be in doubt if it were text too.
	r := openRows(t, typed("Survey||"), typed("x|y|seen"), typed("1,5|2,5|today"),
		typed("512.345|7|2020-01-31", source.Number, source.Number, source.Date), typed("512.345|7|"))
	if err := r.Select([]source.Column{{Name: "seen"}}); err != nil {
		t.Fatal(err)
	}
	for _, want := range []struct {
		place geo.Place
		seen  source.Type
	}{{geo.Place{X: 1.5, Y: 2.5}, source.Text}, {geo.Place{X: 512.345, Y: 7}, source.Date}} {
		var f source.Feature
		if err := r.Next(&f); err != nil || !slices.Equal(f.Vertices, []geo.Place{want.place}) || f.TypeOf(0) != want.seen {
			t.Errorf("got %v, %v, %v; want %v", f.Vertices, f.Types, err, want)
		}
	}
	if err := r.Next(new(source.Feature)); !fault.IsInvalid(err) || r.Position() != "line 5" {
		t.Errorf("as text: got %v on %s", err, r.Position())
	}
}

func TestGridRefusesOtherTypesAsCoordinates(t *testing.T) {
	for _, c := range []struct {
		cell string
		kind source.Type
		want string
	}{{"4,9", source.Other, "a list"}, {"2020-05-04", source.Date, "a date"}} {
		err := openRows(t, typed("lon|lat"), typed(c.cell+"|52", c.kind, source.Number)).Next(new(source.Feature))
		if !fault.IsInvalid(err) || !strings.Contains(err.Error(), `in column "lon" is stored as `+c.want) {
			t.Errorf("%s: got %v", c.cell, err)
		}
	}
}

func TestGridTakesHoursForAnAngle(t *testing.T) {
	r := openRows(t, typed("lon|lat"), typed("4:30:00|52:15:00", source.Clock, source.Clock))
	want := []geo.Place{{X: 4.5, Y: 52.25}}
	var f source.Feature
	if err := r.Next(&f); err != nil || !slices.Equal(f.Vertices, want) {
		t.Errorf("got %v, %v; want %v", f.Vertices, err, want)
	}
}

func TestGridGoesOnPastItsHead(t *testing.T) {
	rows := append([]columns.Row{typed("lon|lat")}, slices.Repeat([]columns.Row{typed("4|52")}, 2*headRows)...)
	r, count := openRows(t, rows...), 0
	for r.Next(new(source.Feature)) == nil {
		count++
	}
	if count != 2*headRows {
		t.Errorf("got %d records", count)
	}
}
