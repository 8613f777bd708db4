package input

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/input/when"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/record"
)

// listed returns what show makes of each record, or else the error.
func listed(t *testing.T, text string, o Options, show func(*Feature) any, kept ...Column) string {
	t.Helper()
	f, err := Read("t", strings.NewReader(text), o)
	must(t, err)
	var got []string
	err = cmp.Or(f.Select(kept...), f.Each(t.Context(), func(r *Feature) error {
		got = append(got, fmt.Sprint(show(r)))
		return nil
	}))
	if must(t, f.Close()); err != nil {
		checkError(t, err)
		return "error: " + err.Error()
	}
	return strings.Join(got, " ")
}

func checkListed(t *testing.T, text, got, want string) {
	t.Helper()
	if isRefused := strings.HasPrefix(got, "error") && strings.Contains(got, want); got != want && !isRefused {
		t.Errorf("%.200q gives %q, want %q", text, got, want)
	}
}

// columnAt returns a table with these values under the name v. The place sets the separator.
func columnAt(place string, values ...string) string {
	apart := ","
	if strings.Contains(place, ";") {
		apart = ";"
	}
	text := "x" + apart + "y" + apart + "v\n"
	for _, value := range values {
		text += place + apart + `"` + value + "\"\n"
	}
	return text
}

func column(values ...string) string { return columnAt("1000.5,2000.5", values...) }

func amountOf(r *Feature) any {
	if r.Amounts[0].IsMissing {
		return "missing"
	}
	return r.Amounts[0].Shifted
}

func groupOf(r *Feature) any { return string(r.Groups[0]) }
func rowOf(r *Feature) any   { return r.Row }

func TestAmountsAreReadExactlyOrRefused(t *testing.T) {
	// The coordinates of this sheet have decimal commas.
	sheetWith := func(amount string) string {
		record := strings.Replace(textRow("1000,5", "2000,5"), "</row>", amount+"</row>", 1)
		return string(workbookOf(t, textRow("x", "y", "v")+record))
	}
	for _, c := range []struct {
		text     string
		decimals int
		want     string
	}{
		{column("-12.34", "0.29", "1e3"), 2, "-1234 29 100000"},
		{column("4398046511104"), 0, "4398046511104"},
		{column("43980465111.05"), 2, "too large"},
		{column("0.305"), 2, "raise --decimals"},
		{column("0.30000000000000004", "19.989999771118164"), 2, "30 1999"},
		{column("NA"), 0, "missing"},
		{column("<5"), 0, "not plainly a number"},
		{column("5N"), 0, "not plainly a number"},
		{column("1.200", "7", "1.234,5", "2.000"), 1, "12000 70 12345 20000"},
		{column("2,000", "1,234.50"), 1, "20000 12345"},
		{column("1.200", "3"), 1, "12 30"},
		{column("1,200", "950"), 0, "--decimal-mark"},
		{column("1.5", "2,5"), 1, `another decimal mark than "1.5"`},
		{columnAt("1000,5;2000,5", "1.200"), 0, "1200"},
		{columnAt("1000.5;2000.5", "1.200"), 1, "12"},
		{columnAt("1000;2000", "1.200"), 1, "--decimal-mark"},
		{column("$12.00", "($2.50)", "3"), 2, "1200 -250 300"},
		{column("$12.00", "€2.50"), 2, `"€2.50" in column "v" is in another currency`},
		{sheetWith(`<c><v>1.125</v></c>`), 3, "1125"},
		{sheetWith(`<c t="str"><v>1.125</v></c>`), 0, "1125"},
		{sheetWith(`<c s="1"><v>43233</v></c>`), 0, "is stored as a date"},
	} {
		checkListed(t, c.text, listed(t, c.text, Options{Amounts: []Column{{Name: "v"}}, Decimals: c.decimals}, amountOf), c.want)
	}
}

func TestAGivenMarkLetsNoRecordSettleAnother(t *testing.T) {
	o, text := whereOptions(t, "v>1000"), column("1,200", "2,5", "1.500")
	o.SkipInvalid = true
	checkListed(t, text, listed(t, text, o, rowOf), "3")
	o.DecimalMark = number.Point
	checkListed(t, text, listed(t, text, o, rowOf), "1")
}

func TestKeptSumsArePlain(t *testing.T) {
	text := column("$1,200", "NA", "($0.30000000000000004)")
	got := listed(t, text, Options{}, func(r *Feature) any { return string(r.Values[0]) }, Column{Name: "v", IsNumber: true})
	checkListed(t, text, got, "1200  -0.3")
}

// The records before the one that settles the mark pass through a temporary file, and lose nothing.
func TestALateValueSettlesTheMark(t *testing.T) {
	const rows = 2000
	id := strings.Repeat("a", 10_000)
	text := "id,wkt,v\n" + strings.Repeat(id+`,"POLYGON((0 0,9 0,9 9,0 0),(5 1,8 1,8 4,5 1))",1.200`+"\n", rows) +
		"b,POLYGON((0,1.200\n" + `c,"POLYGON((0 0,9 0,9 9,0 0))","1,0"` + "\n"
	f, err := Read("t", strings.NewReader(text), Options{Amounts: []Column{{Name: "v"}}, Parts: true, SkipInvalid: true})
	must(t, err)
	var sum, holes int
	must(t, f.Each(t.Context(), func(r *Feature) error {
		sum += int(r.Amounts[0].Shifted)
		if rings := slices.Collect(r.Rings()); len(rings) == 2 && rings[1].Hole && rings[1].Vertices[0].X == 5 && string(r.ID) == id {
			holes++
		}
		if want := fmt.Sprint("line ", r.Row+1); f.Position() != want {
			t.Fatalf("%s is said to be %s", want, f.Position())
		}
		return nil
	}))
	warnings := strings.Join(f.Warnings(), "\n")
	if must(t, f.Close()); sum != rows*1200+1 || holes != rows || !strings.Contains(warnings, "invalid, at line 2002") {
		t.Errorf("got a sum of %d, %d holes, and %q", sum, holes, warnings)
	}
}

func TestOnlyNeededTextMustBeValid(t *testing.T) {
	const text = "id,x,y,v,w\n\xe9,1000.5,2000.5,\xcf\xf0\xf3\xe4,a\n"
	const refusal = "is not valid text"
	label := func(r *Feature) any { return string(r.Label) }
	checkListed(t, text, listed(t, text, Options{Label: Column{Name: "w"}}, label), "a")
	checkListed(t, text, listed(t, text, Options{Label: Column{Name: "v"}, Encoding: "windows-1251"}, label), "Пруд")
	checkListed(t, text, listed(t, text, Options{Label: Column{Name: "v"}, Encoding: "shift_jis"}, label), refusal)
	checkListed(t, text, listed(t, text, Options{Label: Column{Name: "v"}, SkipInvalid: true}, label), "--encoding")
	checkListed(t, text, listed(t, text, Options{Amounts: []Column{{Name: "v"}}}, label), refusal)
	checkListed(t, text, listed(t, text, Options{}, label, Column{Name: "v"}), refusal)
	checkListed(t, text, listed(t, text, whereOptions(t, "v!=a"), label), refusal)
	f := mustRead(t, text)
	f.RequireIDs()
	_, err := drain(f)
	checkError(t, err, "line 2", `column "id" `+refusal)
}

func TestWhereReadsDatesByTheFormat(t *testing.T) {
	dates, err := when.NewForm("%d/%m/%Y")
	must(t, err)
	text := column("21/03/2021", "04/03/2021", "02/04/2021")
	for written, want := range map[string]string{"v>=2021-03-21": "1 3", "v<03/04/2021": "1 2 3", "v=2021-03-04": "2"} {
		condition, err := ParseCondition(written, dates)
		must(t, err)
		checkListed(t, written, listed(t, text, Options{Where: []Condition{condition}}, rowOf), want)
	}
}

func TestTextIsNotTakenForANumberThatItResembles(t *testing.T) {
	text := column("0.0", "2.0")
	checkListed(t, text, listed(t, text, whereOptions(t, "v!=0"), rowOf), "with other decimals")
}

func TestATableAndAWorkbookGiveTheSameRecords(t *testing.T) {
	typed := func(name, cells string) string {
		return strings.Replace(textRow(name), "</row>", "<c><v>10.5</v></c><c><v>50.5</v></c>"+cells+"</row>", 1)
	}
	header := textRow("g", "lon", "lat", "v", "date")
	for name, saved := range map[string]struct{ text, format string }{
		"plain":      {"g,lon,lat,v,date\nÉvry Sud,10.5,50.5,1200,2018-05-13\n1,10.5,50.5,-0.3,2018-05-14\n", ""},
		"in America": {"g,lon,lat,v,date\nE\u0301vry Sud ,10.5,50.5,\"$1,200\",5/13/2018\n1,10.5,50.5,($0.30),5/14/2018\n", "%m/%d/%Y"},
		"in Germany": {"\ufeffg;lon;lat;v;date\r\nÉvry\u00a0Sud;10,5;50,5;1.200 €;13.05.2018\r\n1;10,5;50,5;-0,30 €;14.05.2018\r\n", "%d.%m.%Y"},
		"text cells": {string(workbookOf(t, header+textRow("Évry Sud\u200b", "10.5", "50.5", "1 200", "2018-05-13")+textRow("1", "10.5", "50.5", "−0,3", "2018-05-14"))), ""},
		"typed cells": {string(workbookOf(t, header+typed("Évry Sud", `<c><v>1.2E3</v></c><c s="1"><v>43233</v></c>`)+
			`<row><c><v>1.0</v></c><c><v>10.5</v></c><c><v>50.5</v></c><c><v>-0.30000000000000004</v></c><c s="1"><v>43234</v></c></row>`)), "%d.%m.%Y"},
	} {
		o := Options{Label: Column{Name: "g"}, Amounts: []Column{{Name: "v"}}, Decimals: 2, Use: Use{Times: true, Window: Day}, Time: TimeOptions{Format: saved.format}}
		got := listed(t, saved.text, o, func(r *Feature) any {
			return fmt.Sprintf("%s|%d|%s", r.Label, amountOf(r), time.Unix(r.Unix, 0).UTC().Format(time.DateOnly))
		})
		checkListed(t, name, got, "Évry Sud|120000|2018-05-13 1|-30|2018-05-14")
	}
}

func TestAStoredNumberTakesTheNameOfItsGroup(t *testing.T) {
	sheet := textRow("x", "y", "g") + `<row><c><v>1000</v></c><c><v>2000</v></c><c><v>0.5</v></c></row>`
	o := Options{Splits: []record.Split{{Column: "g", Groups: []string{"0.50", "1.00"}}}}
	checkListed(t, sheet, listed(t, string(workbookOf(t, sheet)), o, groupOf), "0.50")
}

func TestCutsAndSpansNameTheirGroups(t *testing.T) {
	ages := record.Split{Column: "v", Cuts: []float64{18, 65}}
	for _, c := range []struct {
		text  string
		split record.Split
		want  string
	}{
		{column("17.9", "18", "NA", "65"), ages, "under 18 18 to under 65  65 and over"},
		{column("adult"), ages, "not plainly a number"},
		{column("2021-01-03", "2021-01-04T23:30:00-08:00"), record.Split{Column: "v", Per: record.Week}, "2020-W53 2021-W01"},
		{column("2021-03-31T23:30:00-08:00", "2021-04-01"), record.Split{Column: "v", Per: record.Month}, "2021-03 2021-04"},
		{column("2021-03", "2022", "2023-01-05"), record.Split{Column: "v", Per: record.Year}, "2021 2022 2023"},
		{column("2021-03", "2022"), record.Split{Column: "v", Per: record.Month}, `"2022" in column`},
		{column("03/04/2021"), record.Split{Column: "v", Per: record.Day}, "--time-format"},
	} {
		checkListed(t, c.text, listed(t, c.text, Options{Splits: []record.Split{c.split}}, groupOf), c.want)
	}
}
