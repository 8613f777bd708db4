package input

import (
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/when"
	"github.com/smcgeo/smcgeo/internal/names"
	"github.com/smcgeo/smcgeo/internal/problem"
)

func TestWhere(t *testing.T) {
	const table = `id;lon;lat;age;seen;cls;a<b
a;1,5;2;9;2020-01-31;<5;x
b;1,5;2;65;2020-01-31 23:30;5;y
c;1,5;2;100;2020-02-01T00:30:00+02:00;>5;y
d;1,5;2;64,5;31/01/2020;4;y
e;1,5;2;;2021-01-01;4;y
`
	const noNumber, noDate = `1 record whose "age" is not a number, at line 6`, "1 record as invalid, at line 5"
	for _, c := range []struct{ condition, ids, warning string }{
		{"age>=65", "bc", noNumber},
		{" age > 65 ", "c", noNumber},
		{"age<=64.5", "ad", noNumber},
		{"age<1e1", "a", noNumber},
		{"seen>2020-01-31", "ce", noDate},
		{"seen<=2020-01-31", "ab", noDate},
		{"seen>=2020-01-31T12:00", "bce", "2 records as invalid"},
		{"cls=<5", "a", ""},
		{"cls!=>5", "abde", ""},
		{"a<b=x", "a", ""},
		{"age=>65", "", "and not =< or =>"},
	} {
		condition, err := ParseCondition(c.condition, when.Form{})
		must(t, err)
		f, err := Read("a", strings.NewReader(table), Options{Where: []Condition{condition}, SkipInvalid: true})
		must(t, err)
		ids := ""
		must(t, f.Each(t.Context(), func(r *Feature) error { ids += string(r.ID); return nil }))
		warnings := strings.Join(f.Warnings(), "\n")
		if ids != c.ids || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s: kept %q and warned %q; want %q and %q", c.condition, ids, warnings, c.ids, c.warning)
		}
	}
}

func whereOptions(t *testing.T, conditions ...string) (o Options) {
	t.Helper()
	for _, text := range conditions {
		condition, err := ParseCondition(text, when.Form{})
		must(t, err)
		o.Where = append(o.Where, condition)
	}
	return o
}

func TestWhereStopsAtAColumnThatItDoesNotSuit(t *testing.T) {
	const table = "id,lon,lat,sex,age,seen,note\na,1,2,F,70,2020-01-31 10:00,\nb,1,2,M,90+,2020-02-01 10:00,NA\nc,1,2,F,unknown,,\n"
	for condition, want := range map[string]string{
		"sex>=5":                 `can compare nothing in column "sex"`,
		"seen>2020":              `can compare nothing in column "seen"`,
		"age>=65":                `line 3: --where cannot compare "90+"`,
		"sex!=f":                 "only in another letter case",
		"seen<2020-02-01T00:00Z": "leave the zone out",
	} {
		_, _, err := readAll(strings.NewReader(table), whereOptions(t, condition))
		checkError(t, err, want)
	}
	for conditions, want := range map[string]string{"age>=65 sex=F": "1 a 1 2", "note>1": ""} {
		if _, got, err := readAll(strings.NewReader(table), whereOptions(t, strings.Fields(conditions)...)); got != want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", conditions, got, err, want)
		}
	}
}

func TestWhereStopsAtADittoMark(t *testing.T) {
	_, _, err := readAll(strings.NewReader("id,tree,lon,lat\na,oak,1,2\nb,\",3,4\nc,elm,5,6\n"), whereOptions(t, "tree=oak"))
	checkError(t, err, "line 3", "ditto mark")
}

func TestWhereRefuses(t *testing.T) {
	for want, texts := range map[string][]string{
		"not a condition":            {"", "age", ">5", "age==5", "age<>5", "age>>5", "age>==5", "age> =5"},
		"only numbers and ISO dates": {"age>", "age>old", "age<1,5", "age<NaN", "seen>31/01/2020", "seen>2020-02-30"},
	} {
		for _, text := range texts {
			_, err := ParseCondition(text, when.Form{})
			checkKind(t, err, problem.ErrInput, want)
		}
	}
}

func TestWhereComparesByType(t *testing.T) {
	for _, c := range []struct {
		condition, value string
		kind             source.Type
		want             bool
	}{
		{"a<2", "1.234", source.Number, true},
		{"a=1", "1.000000000000000", source.Number, true},
		{"a!=0.0", "-0.000", source.Number, false},
		{"a=1.5e1", "15", source.Number, true},
		{"a=501", "00501", source.Number, true},
		{"a=9007199254740993", "9007199254740992", source.Number, false},
		{"a=1.1", "1.10", source.Text, false},
		{"a=2020-12-31", "2020-12-31T00:00:00", source.LocalTime, true},
		{"a=E\u0301vry", "\u00c9vry\u00a0", source.Text, true},
		{"a<2", "1,5", source.Other, false},
		{"a<2021-01-01", "2020-01-01", source.Other, false},
		{"a<2021-01-01", "2020-12-31T23:00:00Z", source.Instant, true},
	} {
		condition, err := ParseCondition(c.condition, when.Form{})
		must(t, err)
		file := mustRead(t, "x;y\n1,5;2,5\n")
		file.options.Where = []Condition{condition}
		f := file.newFilter(0)
		if got := f.meets(&f.tests[0], []byte(c.value), c.kind, file.reader) && f.undecided == nil; got != c.want {
			t.Errorf("%+v: got %t", c, got)
		}
	}
}

// Any text is refused with a remedy, or is its column, its operator and its value.
func FuzzParseCondition(f *testing.F) {
	for _, seed := range []string{"age>=65", "cls=<5", "a != b", "seen<2020-01-31T10:00+02:00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		unspaced := func(s string) string { return strings.Join(strings.Fields(names.Normal(s)), "") }
		c, err := ParseCondition(text, when.Form{})
		if err != nil && !problem.HasHint(err) || err == nil && unspaced(c.column+c.operator+c.value) != unspaced(text) {
			t.Fatalf("got %+v, %v", c, err)
		}
	})
}
