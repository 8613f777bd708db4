package report

import (
	"strings"
	"testing"
)

func TestKeptColumnsStayText(t *testing.T) {
	table := Table{
		Columns: []string{"id", "count"},
		Kept:    []string{"Count", "count", "=name\x1b"},
		Rows: List(
			Row{Cells: []Cell{Text("a"), Int(1)}, Kept: []string{"-5", "-5+A1", "\x1b[2J"}},
			Row{Cells: []Cell{Text("peer"), Int(2)}},
		),
	}
	for format, want := range map[Format]string{
		CSV: `id,count,own_Count,own_own_count,'=name\x1b
a,1,-5,'-5+A1,\x1b[2J
peer,2,,,
`,
		JSON: `[
{"id":"a","count":1,"own_Count":"-5","own_own_count":"-5+A1","=name\u001b":"\u001b[2J"},
{"id":"peer","count":2,"own_Count":null,"own_own_count":null,"=name\u001b":null}
]
`,
	} {
		var got strings.Builder
		if err := table.Write(&got, format); err != nil {
			t.Fatal(err)
		}
		if got.String() != want {
			t.Errorf("%s: got\n%swant\n%s", format, &got, want)
		}
	}
}
