package charset

import "testing"

func TestCodePages(t *testing.T) {
	for _, c := range []struct {
		cpg        string
		driver     byte
		text, want string
	}{
		{"UTF-8", 201, "é", "é"}, {"65001", 0, "é", "é"}, {"88592", 0, "\xb3", "ł"}, {"ISO-8859-1", 0, "\xe9", "é"},
		{"CP850", 0, "\x82", "é"}, {"Windows-1250", 0, "\xb3", "ł"}, {"932", 0, "\x82\xa0", "あ"}, {"", 201, "\xeb", "л"},
	} {
		if got, err := NewCodePage(c.cpg, c.driver).Decode([]byte(c.text)); got != c.want || err != nil {
			t.Errorf("%+v: got %q, %v", c, got, err)
		}
	}
}
