package workbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/input/container"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
	"github.com/smcgeo/smcgeo/internal/problem"
)

const spreadsheetML = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`

// build returns a workbook with a sheet S1, S2... for each text of rows. One that
// starts with a space is hidden. Styles 1 to 6 show two decimals, a time, no sign, hours, an unknown word, and a W.
func build(t testing.TB, properties string, sheets ...string) *zip.Reader {
	t.Helper()
	parts := map[string]string{
		"_rels/.rels":          `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="b" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/sharedStrings.xml": `<sst><si><r><t>a</t></r><r><t>_x0042_&#10;c</t></r><rPh><t>no</t></rPh></si><si><t>` + strings.Repeat("x", 1000) + `</t></si></sst>`,
		stylesPart: `<styleSheet` + spreadsheetML + `><numFmts><numFmt numFmtId="164" formatCode="0;0"/><numFmt numFmtId="165" formatCode="0&quot; LS&quot;"/><numFmt numFmtId="166" formatCode="0&quot; W&quot;"/></numFmts>` +
			`<cellXfs><xf/><xf numFmtId="2"/><xf numFmtId="22"/><xf numFmtId="164"/><xf numFmtId="46"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>`,
	}
	var list, links string
	for i, rows := range sheets {
		state := map[bool]string{true: "hidden", false: "visible"}[strings.HasPrefix(rows, " ")]
		list += fmt.Sprintf(`<sheet name="S%d" sheetId="%[1]d" r:id="r%[1]d" state="%s"/>`, i+1, state)
		links += fmt.Sprintf(`<Relationship Id="r%d" Type="x/worksheet" Target="worksheets/%[1]d.xml"/>`, i+1)
		parts[fmt.Sprintf("xl/worksheets/%d.xml", i+1)] = "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"
	}
	parts[bookPart] = `<workbook` + spreadsheetML + ` xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">` +
		properties + "<sheets>" + list + "</sheets></workbook>"
	parts[linksPart] = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + links + "</Relationships>"
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for name, text := range parts {
		member, _ := w.CreateHeader(&zip.FileHeader{Name: name})
		_, _ = member.Write([]byte(text)) // Close reports a failure
	}
	err := w.Close()
	archive, readErr := zip.NewReader(bytes.NewReader(b.Bytes()), int64(b.Len()))
	if err := errors.Join(err, readErr); err != nil {
		t.Fatal(err)
	}
	return archive
}

// line returns a row. A cell that is not XML already is text.
func line(cells ...string) string {
	for i, c := range cells {
		if !strings.HasPrefix(c, "<") {
			cells[i] = `<c t="inlineStr"><is><t>` + c + "</t></is></c>"
		}
	}
	return "<row>" + strings.Join(cells, "") + "</row>"
}

// merged returns a range of merged cells, to follow the rows.
func merged(cells string) string {
	return `</sheetData><mergeCells><mergeCell ref="` + cells + `"/></mergeCells><sheetData>`
}

func transcript(t *testing.T, archive *zip.Reader, o source.Options) (got, warnings string) {
	t.Helper()
	r, err := Format(archive, 1<<20).Open(source.Content{}, o)
	if got = sourcetest.Transcript(t, r, err); err == nil {
		warnings = sourcetest.Lines(r.About().Warnings)
	}
	return got, warnings
}

var (
	header = line("id", "lon", "lat")
	first  = header + line("a", "1", "2")
	second = header + line("b", "3", "4")
	notes  = line("Read me") + line("Counted by hand, twice")

	cases = []struct {
		name                 string
		sheets               []string
		layer, want, warning string
	}{
		{"full precision", []string{header + line("a", `<c s="1"><v>5.1012345678901234</v></c>`, `<c><v>1.5E-3</v></c>`)}, "", "a:point 5.101234567890123,0.0015", ""},
		{"title and gaps", []string{line("Sites; 2024") + `<row r="4"/>` + first + `<row r="9"><c r="B9"><v>3</v></c><c><v>4</v></c></row>`}, "", "a:point 1,2; :point 3,4", ""},
		{"a note beside", []string{first + line("b", "3", "4", "", "check")}, "", "a:point 1,2; b:point 3,4", ""},
		{"texts", []string{header + line(`<c t="s"><v>0</v></c>`, "2°30′W", "4,5") + line(`5", x`, "1", "2")}, "", "aB\nc:point -2.5,4.5; 5\", x:point 1,2", ""},
		{"formula", []string{header + line("a", `<c><f>1+1</f><v>2</v></c>`, "3")}, "", "a:point 2,3", ""},
		{"unsaved formula", []string{first + line("b", `<c><f>1</f><v/></c>`, `<c><f>1</f></c>`)}, "", `a:point 1,2; ! sheet "S1", row 3: `, ""},
		{"hidden row", []string{header + strings.Replace(line("a", "1", "2"), "<row", `<row hidden="1"`, 1)}, "", "a:point 1,2", "hidden"},
		{"merged ids", []string{first + line("", "3", "4") + merged("A2:A3")}, "", `a:point 1,2; :point 3,4; ! sheet "S1", row 3: column "id" has cells that are merged`, ""},
		{"a merged note", []string{first + line("b", "3", "4", "check") + merged("D2:D3")}, "", "a:point 1,2; b:point 3,4", ""},
		{"a second sheet in doubt", []string{first, line("lon", "lat", "h") + line("1", "2", "S")}, "", "! the workbook has 2 sheets", ""},
		{"a merged header", []string{line("id", "Lat", "", "Long") + line("", "deg", "min", "deg", "min") + line("a", "1", "30", "2", "15") +
			merged("A1:A2") + merged("B1:C1")}, "", "a:point 2.25,1.5", ""},
		{"one sheet of places", []string{notes, "", header, first}, "", "a:point 1,2", ""},
		{"two", []string{first, second}, "", "! the workbook has 2 sheets that may hold points\nhint: give --layer one of \"S1\", \"S2\"", ""},
		{"chosen", []string{first, second}, "s2", "b:point 3,4", ""},
		{"no such sheet", []string{first}, "x", "! the workbook has no sheet", ""},
		{"hidden sheet", []string{" " + first, second}, "", "b:point 3,4", `also be in "S1"`},
		{"only a hidden sheet", []string{notes, " " + first}, "", "a:point 1,2", "is hidden"},
		{"unknown names", []string{first, line("p", "q") + line("1", "2")}, "", "a:point 1,2", `also be in "S2"`},
		{"broken XML", []string{first + "<row><c></row>" + second}, "", "! the workbook is damaged", ""},
		{"missing text", []string{header + line(`<c t="s"><v>9</v></c>`)}, "", "! a cell of row 2", ""},
		{"rows out of order", []string{first + `<row r="1"/>`}, "", "! the rows of the sheet", ""},
		{"too many rows", []string{first + `<row r="1048577"/>`}, "", "! the rows of the sheet are out of order, or past Excel's limit of 1,048,576", ""},
		{"too many columns", []string{first + line(`<c r="XFE3"/>`)}, "", "! the cells of row 3 are out of order, or past Excel's limit of 16,384", ""},
		{"unknown type", []string{first + line(`<c t="q"><v>1</v></c>`)}, "", `! a cell of row 3 has a type`, ""},
		{"hidden sign", []string{header + line("a", `<c s="3"><v>-1</v></c>`, "2")}, "", `a:point -1,2; ! sheet "S1", row 2: the number format of column "lon"`, ""},
		{"an unknown word", []string{header + line("a", "1", `<c s="5"><v>2</v></c>`)}, "", `a:point 1,2; ! sheet "S1", row 2: the number format of column "lat" may show`, ""},
		{"an unknown word elsewhere", []string{header + line(`<c s="5"><v>7</v></c>`, "1", "2")}, "", "7:point 1,2", ""},
		{"west in the format", []string{header + line("a", `<c s="6"><v>7</v></c>`, "2")}, "", "a:point -7,2", ""},
		{"unsaved pair", []string{line("id", "place") + line("a", `<c><f>1</f></c>`)}, "", `! in sheet "S1", some formulas were never calculated`, ""},
		{"unsaved id", []string{header + line(`<c><f>1</f></c>`, "1", "2")}, "", `! sheet "S1", row 2: the id is a formula`, ""},
		{"an angle typed as hours", []string{header + line("a", "4", `<c s="4"><v>2.1875</v></c>`)}, "", "a:point 4,52.5", ""},
		{"nesting", []string{first + strings.Repeat("<a>", 200)}, "", "! the nesting", ""},
		{"large part", []string{first + strings.Repeat(" ", 1<<20)}, "", "! the file expands", ""},
	}
)

func TestSheets(t *testing.T) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			got, warnings := transcript(t, build(t, "", c.sheets...), source.Options{Layer: c.layer})
			sourcetest.Expect(t, got, c.want)
			if !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
				t.Errorf("got warnings %q, want %q", warnings, c.warning)
			}
		})
	}
}

func TestRepeatedTextIsMetered(t *testing.T) {
	got, _ := transcript(t, build(t, "", header+strings.Repeat(line("a", "1", "2", `<c t="s"><v>1</v></c>`), 2000)), source.Options{})
	if !strings.HasSuffix(got, container.ErrExpansion.Error()) {
		t.Errorf("it ends %q", got[max(0, len(got)-100):])
	}
}

func TestDateSystems(t *testing.T) {
	for properties, want := range map[string]string{"": "2018-05-13T14:30:00", `<workbookPr date1904="1"/>`: "2022-05-14T14:30:00"} {
		got, _ := transcript(t, build(t, properties, header+line(`<c s="2"><v>43233.604166666664</v></c>`, "1", "2")), source.Options{})
		sourcetest.Expect(t, got, want+":point 1,2")
	}
}

func TestStyles(t *testing.T) {
	for _, c := range []struct {
		format, stored, text string
		kind                 source.Type
	}{
		{"dd/mm/yyyy", "43233", "2018-05-13", source.Date},
		{"dd/mm/yyyy", "43233.5", "2018-05-13T12:00:00", source.LocalTime},
		{`[$-409]m/d/yy\ h:mm\ AM/PM;@`, "43233", "2018-05-13T00:00:00", source.LocalTime},
		{`yyyy-mm-dd"T"hh:mm:ss"Z"`, "43233.5", "2018-05-13T12:00:00Z", source.Instant},
		{`yyyymmdd"T"hhmm"Z"`, "43233.5", "2018-05-13T12:00:00Z", source.Instant},
		{`"UTC "yyyy-mm-dd hh:mm`, "43233.5", "2018-05-13T12:00:00Z", source.Instant},
		{`yyyy-mm-dd hh:mm" MEZ"`, "43233.5", "2018-05-13T12:00:00 MEZ", source.Text},
		{`yyyy-mm-dd hh:mm" (UTC+2)"`, "43233.5", "2018-05-13T12:00:00 UTC+2", source.Text},
		{`yyyy-mm-dd hh:mm:ss\-\0\5\:\0\0`, "43233.5", "2018-05-13T12:00:00 -05:00", source.Text},
		{`h:mm"Z"`, "0.5", "12:00:00 Z", source.Text},
		{`h:mm" EST"`, "0.5", "12:00:00 EST", source.Text},
		{`h:mm" PM"`, "0.125", "03:00:00 PM", source.Text},
		{"h:mm AM/PM", "0.125", "03:00:00", source.Clock},
		{"yyyy-mm-dd", "1", "1900-01-01", source.Date},
		{"hh:mm:ss.00", "0.604224537037037", "14:30:05", source.Clock},
		{"h:mm", "1.0625", "25:30:00", source.Clock},
		{`d "days" h:mm`, "2.5", "60:00:00", source.Clock},
		{"[h]:mm", "1.0625", "25:30:00", source.Clock},
		{"[h]:mm", "-0.0625", "-01:30:00", source.Other},
		{"h:mm", "43233.5", "2018-05-13T12:00:00", source.LocalTime},
		{`[h]°mm\'ss\"`, "2.170138888888889", "52:05:00", source.Text},
		{`[h]"°"mm"'"ss\""S"`, "0.5020833333333333", "12:03:00 S", source.Text},
		{`0.00" ю.ш."`, "33.875", "33.875 S", source.Number},
		{`0.00"_S,"`, "33.875", "33.875 S", source.Number},
		{`0.00" V"`, "33.875", "33.875", source.Number},
		{`0" N";-0" N"`, "-12", "-12", source.Number},
		{`0.00"°S"`, "33.875", "33.875 S", source.Number},
		{`0.00"°S"`, "-33.875", "-33.875", source.Number},
		{`"West "0.00`, "77", "77 W", source.Number},
		{`0.00" deg. S"`, "12", "12 S", source.Number},
		{`[<0]0.0"°S";0.0"°N"`, "30.5", "30.5", source.Number},
		{`[<0]0.0"°S";0.0"°N"`, "-12.5", "-12.5", source.Number},
		{`[>=0]0.0"°W";0.0"°E"`, "77", "77 W", source.Number},
		{`"N";"S"`, "-1", "S", source.Text},
		{`0.00"°O";0.00"°W"`, "12", "12", source.Number},
		{`0.00"°E";0.00"°O"`, "-12", "-12", source.Number},
		{`0.00;[Red]0.00`, "-12", "-12", source.Number},
		{`0.00;@`, "-12", "-12", source.Number},
		{`[>=1000]0;0.00`, "-2000", "-2000", source.Number},
		{`_-* #,##0.00_-;\-* #,##0.00_-;_-* "-"??_-;_-@_-`, "12", "12", source.Number},
		{`000\-000`, "123456", "123456", source.Number},
		{`0.0" s"`, "3.25", "3.25", source.Number},
		{`0.0" days"`, "3.25", "3.25", source.Number},
		{"[Red]0.00E+00", "3.25", "3.25", source.Number},
		{"General", "12345678901234567890", "12345678901234567890", source.Number},
		{"00000", "501", "00501", source.Number},
	} {
		want := value{c.text, c.kind}
		if got, _ := parseStyle(c.format).value(c.stored, false); got != want {
			t.Errorf("%s as %s: got %v, want %v", c.stored, c.format, got, want)
		}
	}
}

func TestClearSigns(t *testing.T) {
	for want, formats := range map[bool][]string{
		false: {
			`0.00" Güney"`, `0.00"degS"`, `0.00" s"`, `"minus "0.00`, `"Lat -"0.00`, `"52."00`, `\-0.00`, `0.00"−"`, `\-[h]:mm:ss`,
			`-0.00;+0.00`, `0.00;0.00`, `0.00°;0.00°;0;@`, `(0.00)`, `0.00"°O"`, `0.00"°W";0.00"°O"`, `0.0"°W";0.0"°E"`,
		},
		true: {
			"General", "0.00E+00", `0.00"°"`, `0.0" deg"`, `#,##0" mN"`, `0.00" ю.ш."`, `+0.0;-0.0`, `0.00_);[Red]\(0.00\)`, `0.00;[Red]0.00`,
			`0.0"°N";0.0"°S"`, `0.00"°O";0.00"°W"`, `0.00"°E";0.00"°O"`, `_-* #,##0.00_-;\-* #,##0.00_-;_-* "-"??_-;_-@_-`,
		},
	} {
		for _, format := range formats {
			if s := parseStyle(format); (s.isClear(12) && s.isClear(-12)) != want {
				t.Errorf("%s: want %v", format, want)
			}
		}
	}
}

func TestZeroOfAFormula(t *testing.T) {
	rows := header + line("a", `<c><f>-D2</f><v>0</v></c>`, "2")
	for properties, want := range map[string]string{
		`<calcPr calcId="1"/>`:         "a:point 0,2",
		`<calcPr fullCalcOnLoad="1"/>`: `! sheet "S1", row 2: a coordinate is a formula that was never calculated`,
	} {
		got, _ := transcript(t, build(t, properties, rows), source.Options{})
		sourcetest.Expect(t, got, want)
	}
}

func TestSelectedCells(t *testing.T) {
	for cell, want := range map[string]struct {
		text string
		kind source.Type
	}{
		`<c><v>1.5</v></c>`:                       {"1.5", source.Number},
		`<c s="2"><v>43233.5</v></c>`:             {"2018-05-13T12:00:00", source.LocalTime},
		`<c s="6"><v>500</v></c>`:                 {"500", source.Number},
		`<c s="3"><v>-2</v></c>`:                  {"-2", source.Number},
		`<c t="d"><v>2018-05-13</v></c>`:          {"2018-05-13", source.Date},
		`<c t="d"><v>2018-05-13T12:00:00</v></c>`: {"2018-05-13T12:00:00", source.LocalTime},
		`<c s="4"><v>1.0625</v></c>`:              {"25:30:00", source.Clock},
		"13/05/2018":                              {"13/05/2018", source.Text},
		`<c><f>A1</f></c>`:                        {`the cell in column "v" is a formula that was never calculated`, source.Text},
	} {
		r, err := Format(build(t, "", line("lon", "lat", "v")+line("1", "2", cell)), 1<<20).Open(source.Content{}, source.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var f source.Feature
		err = cmp.Or(r.Select([]source.Column{{Name: "v"}}), r.Next(&f))
		got := string(f.Values[0])
		if err != nil {
			got = problem.From(err).Message
		}
		if got != want.text || f.TypeOf(0) != want.kind {
			t.Errorf("%s: got %q of type %d, want %v", cell, got, f.TypeOf(0), want)
		}
	}
}

func FuzzSheet(f *testing.F) {
	for _, c := range cases {
		if len(c.sheets[0]) < 2000 {
			f.Add(c.sheets[0], `[<0]0.0"°S";dd/mm/yy [h]:mm;@`)
		}
	}
	f.Fuzz(func(t *testing.T, rows, format string) {
		for _, stored := range []string{"43233.5", "-0.5", "0"} {
			parseStyle(format).value(stored, false)
		}
		transcript(t, build(t, "", rows, notes), source.Options{})
	})
}

func TestUnderNoiseNoRecordChoosesTheSheet(t *testing.T) {
	for layer, want := range map[string]string{"": "! under --noise the records may not decide which sheet", "S2": "b:point 3,4"} {
		got, _ := transcript(t, build(t, "", " "+first, second), source.Options{Layer: layer, Independent: true})
		sourcetest.Expect(t, got, want)
	}
}
