package charset

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

func TestCodePages(t *testing.T) {
	for _, c := range []struct {
		named, cpg string
		driver     byte
		text, want string // a "?" follows what is unsure
	}{
		{"", "UTF-8", 201, "é", "é"}, {"", "65001", 0, "é", "é"}, {"", "88592", 0, "\xb3", "ł"}, {"", "ISO-8859-1", 0, "\xe9", "é"},
		{"", "CP850", 0, "\x82", "é"}, {"", "Windows-1250", 0, "\xb3", "ł"}, {"", "932", 0, "\x82\xa0", "あ"}, {"", "", 201, "\xeb", "л"},
		{"", "OEM 866", 0, "\xab", "л"}, {"", "ISO 885915", 0, "\xa4", "€"}, {"", "LDID/201", 0, "\xeb", "л"}, {"", "ANSI", 201, "\xeb", "л"},
		{"", "", 31, "\xe5", "ň"}, {"", "", 4, "\x8e", "é"}, {"", "", 150, "\xeb", "л"}, {"", "", 3, "\xe9", "é"}, {"", "", 3, "é", "é"},
		{"", "", 0, "é", "é"}, {"", "", 0, "\xeb", "ë?"}, {"", "", 87, "\xeb", "ë?"}, {"", "", 107, "\xeb", "ë?"}, {"", "", 107, "a", "a"},
		{"", "klingon", 0, "\xeb", "ë?"}, {"", "UTF-8", 0, "\xeb", "\ufffd?"}, {"cp1251", "UTF-8", 31, "\xeb", "л"},
	} {
		text, sure := NewCodePage(c.named, c.cpg, c.driver).Decode([]byte(c.text))
		if want, unsure := strings.CutSuffix(c.want, "?"); string(text) != want || sure == unsure {
			t.Errorf("%+v: got %q, %v", c, text, sure)
		}
	}
}

func TestEveryEncodingHasItsName(t *testing.T) {
	for _, e := range slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All) {
		if name := fmt.Sprint(e); lookup(name) != e {
			t.Errorf("%s is taken for %v", name, lookup(name))
		}
	}
	for _, name := range []string{"klingon", "cp", "cp857", "iso-2022-kr", "-"} {
		if err := Check(name); err == nil || !strings.Contains(err.Error(), "\nhint: ") {
			t.Errorf("%s gave %v", name, err)
		}
	}
	_, hinted, _ := strings.Cut(Check("klingon").Error(), "such as ")
	for name := range strings.SplitSeq(strings.Replace(hinted, " or ", ", ", 1), ", ") {
		if err := Check(name); err != nil {
			t.Error(err)
		}
	}
}

func TestTextInCodePages(t *testing.T) {
	xml := func(name string) string { return `<?xml version="1.0" encoding="` + name + `"?>` }
	for _, c := range []struct {
		named, text, want string
		guessed, misfit   bool
	}{
		{named: "windows-1251", text: "\xcf\xf0\xf3\xe4\r", want: "Пруд\n"},
		{named: "Shift_JIS", text: "\x83\x5c", want: "ソ"},
		{named: "cp852", text: ByteOrderMark + "é", want: ByteOrderMark + "é"},
		{named: "UTF-16LE", text: "\x42\x30", want: "あ"},
		{named: "utf8", text: "\xe9", want: "é", guessed: true},
		{named: "euc-kr", text: "\xff", want: "\ufffd", misfit: true},
		{named: "koi8-r", text: xml("latin1") + "\xcc", want: xml("latin1") + "л"},
		{text: xml("IBM852") + "\xe5", want: xml("IBM852") + "ň"},
		{text: xml("ISO-8859-1") + "\xe9é", want: xml("ISO-8859-1") + "éé"},
		{text: xml("UTF-16") + "é", want: xml("UTF-16") + "é"},
		{text: xml("cp857") + "\xe9", want: xml("cp857") + "é", guessed: true},
	} {
		d := Decoding{Named: c.named}
		got, err := io.ReadAll(d.Reader(strings.NewReader(c.text), []byte(c.text)))
		if string(got) != c.want || err != nil || d.Guessed != c.guessed || d.Misfit != c.misfit {
			t.Errorf("%+v: got %q, %v, %+v", c, got, err, d)
		}
	}
}
