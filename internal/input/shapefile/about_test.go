package shapefile

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"testing"
	"testing/fstest"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
)

// account lists each record's id and places, then whether the file is empty, and its warnings.
func account(t *testing.T, p parts, o source.Options) (text string) {
	t.Helper()
	fsys := fstest.MapFS{}
	for ext, data := range p {
		fsys["a."+ext] = &fstest.MapFile{Data: data}
	}
	r, err := openIn(fsys, "a.shp", o)
	for f := new(source.Feature); err == nil; f.Reset() {
		if err = r.Next(f); fault.IsInvalid(err) {
			text, err = text+"invalid ", nil
		} else if err == nil {
			text += fmt.Sprintf("%s%v ", f.ID, f.Vertices)
		}
	}
	if fault.IsPartial(err) {
		return text + err.Error()
	} else if !errors.Is(err, io.EOF) {
		t.Fatal(err)
	}
	return text + fmt.Sprint(r.About().Empty, r.About().Warnings)
}

// Each case of a warning is followed by one that takes its hint.
func TestWhatIsLeftOutOrUnsureIsNamed(t *testing.T) {
	first, second := sourcetest.Little(1, 1., 2.), sourcetest.Little(1, 3., 4.)
	shp, shx := shpOf(first, second)
	one, shortIndex := shpOf(first)
	none, _ := shpOf()
	bad, _ := shpOf(sourcetest.Little(2), second)
	russian := dbfOf(" 1\xcf\xf0\xf3\xe4")
	for _, c := range []struct {
		parts          parts
		encoding, want string
	}{
		{parts{"shp": shp, "shx": shx, "dbf": dbfOf("*1a   ", " 2b   ")}, "", `^b\[{3 4}\] false \[left out 1 .* deleted\n`},
		{parts{"shp": shp, "shx": shx}, "", `^\[{1 2}\] \[{3 4}\] false \[\]`},
		{parts{"shp": shp, "shx": shortIndex, "dbf": dbfOf(" 1a   ")}, "", `^a\[{1 2}\] false \[left out the shapes after`},
		{parts{"shp": shp, "shx": shortIndex}, "", `^\[{1 2}\] there are shapes after`},
		{parts{"shp": shp}, "", `^\[{1 2}\] \[{3 4}\] false \[\]`},
		{parts{"shp": one, "dbf": russian}, "", `^\x{fffd}{4}\[{1 2}\] false \[\]`},
		{parts{"shp": one, "dbf": russian}, "windows-1251", `^Пруд\[{1 2}\] false \[\]`},
		{parts{"shp": one, "dbf": russian, "cpg": []byte("ANSI 1251")}, "", `^Пруд`},
		{parts{"shp": one, "dbf": russian, "cpg": []byte("LDID/201")}, "", `^Пруд`},
		{parts{"shp": one, "dbf": russian, "cpg": []byte("UTF-8")}, "windows-1251", `^Пруд\[{1 2}\] false \[\]`},
		{parts{"shp": one, "prj": []byte(`PROJCS["British_National_Grid",UNIT["Foot",0.3048]]`)}, "", `EPSG:27700, but differs from it in its unit`},
		{parts{"shp": one, "prj": []byte(`EPSG:27700`)}, "", `false \[\]`},
		{parts{"shp": none}, "", `^true \[\]`},
		{parts{"shp": bad}, "", `^invalid \[{3 4}\] false \[\]`},
	} {
		if got := account(t, c.parts, source.Options{Encoding: c.encoding}); !regexp.MustCompile(c.want).MatchString(got) {
			t.Errorf("got %q, want %s", got, c.want)
		}
	}
}
