package input

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// readAll returns the records of r as "row id x y", joined by "; ".
func readAll(r io.Reader, o Options) (*File, string, error) {
	f, err := Read("a.csv", r, o)
	if err != nil {
		return nil, "", err
	}
	records, err := drain(f)
	return f, records, err
}

// drain reads and closes f.
func drain(f *File) (string, error) {
	var records []string
	err := f.Each(context.Background(), func(r *Feature) error {
		for _, place := range r.Vertices {
			records = append(records, fmt.Sprintf("%d %s %v %v", r.Row, r.ID, place.X, place.Y))
		}
		return nil
	})
	return strings.Join(records, "; "), cmp.Or(err, f.Close())
}

func mustRead(t testing.TB, text string) *File {
	t.Helper()
	f, err := Read("a.csv", strings.NewReader(text), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// checkError checks that err has the given parts, is of one kind, has its hint in the field, and is safe to print.
func checkError(t *testing.T, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Errorf("got no error, want one with %q", parts)
		return
	}
	text := err.Error()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("error %q lacks %q", text, part)
		}
	}
	e := sourcetest.CheckProblem(t, err)
	unprintable := strings.ContainsFunc(e.Message+e.Hint, func(r rune) bool { return !strconv.IsPrint(r) })
	if unprintable || !utf8.ValidString(text) || len(text) > 20_000 {
		t.Errorf("error %q is not safe to print", text)
	}
}

func TestDegreesUnderXY(t *testing.T) {
	const paris = "X,Y\n2.35,48.85\n2.294481,48.85837\n"
	for _, c := range []struct {
		text      string
		options   Options
		ambiguous bool
	}{
		{paris, Options{}, true},
		{paris, Options{Precision: 1e-5}, true},
		{paris, Options{Precision: 1e-6}, false},
		{paris, Options{Precision: 1e-17}, false},
		{paris, Options{CRS: geo.Planar}, false},
		{paris, Options{CRS: geo.LonLat}, false},
		{paris + "1,91\n1.001,1\n", Options{}, false},
		{"x,y\n0.07,1.1500\n", Options{}, false},
		{"x,y\n1,1e-3\n", Options{}, true},
		{"x,y\n7,13\n", Options{Precision: 10}, false},
		{"a,b\n2.294481,48\n", Options{XColumn: "a", YColumn: "b"}, true},
	} {
		_, _, err := readAll(strings.NewReader(c.text), c.options)
		if c.ambiguous {
			checkError(t, err, "a.csv", "--crs", "--precision")
		} else if err != nil {
			t.Errorf("%q with %+v: %v", c.text, c.options, err)
		}
	}
}

func TestDescription(t *testing.T) {
	got := mustRead(t, "lat,lon,\x1bname\n").Description()
	want := []Fact{{Name: "format", Value: "CSV"}, {Name: "x column", Value: `"lon"`}, {Name: "y column", Value: `"lat"`}, {Name: "id column", Value: `"\x1bname"`}, {Name: "crs", Value: "lonlat"}}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEachStops(t *testing.T) {
	f := mustRead(t, "x,y\n\n1,2\n")
	err := f.Each(t.Context(), func(*Feature) error { return io.EOF })
	if !errors.Is(err, io.EOF) || err.Error() != "a.csv, line 3: EOF" {
		t.Errorf("the callback's error came back as %v", err)
	}
	if f.Each(t.Context(), func(*Feature) error { return nil }) == nil {
		t.Error("a second pass succeeded, with no records")
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err = mustRead(t, "x,y\n"+strings.Repeat("1,2\n", 5000)).Each(ctx, func(*Feature) error { cancel(); return nil })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling, got %v", err)
	}

	cutOff := io.MultiReader(strings.NewReader("x,y\n"+strings.Repeat("1,2\n", source.HeadSize)+"3,4"), iotest.ErrReader(io.ErrUnexpectedEOF))
	_, _, err = readAll(cutOff, Options{})
	checkError(t, err, fmt.Sprintf("line %d: cannot read", source.HeadSize+2))
}

func TestOpen(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.csv")
	if err := os.WriteFile(path, []byte("lon,lat\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]geo.CRS{path: geo.LonLat, "-": geo.Planar} {
		f, err := Open(path, strings.NewReader("x,y\n"), Options{})
		if err != nil {
			t.Fatal(err)
		}
		if err := f.Close(); err != nil || f.CRS() != want {
			t.Errorf("%s: CRS %s, and Close returned %v", path, f.CRS(), err)
		}
	}

	_, err := Open(dir, nil, Options{})
	checkError(t, err, "cannot read")
	_, err = Open(filepath.Join(dir, "b\u202e.csv"), nil, Options{})
	checkKind(t, err, problem.ErrInput, `b\u202e.csv`)
	if !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v, want fs.ErrNotExist", err)
	}
}
