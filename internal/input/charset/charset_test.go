package charset

import (
	"cmp"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/transform"
)

func TestText(t *testing.T) {
	xml := func(name string) string { return `<?xml version="1.0" encoding="` + name + `"?>` }
	for _, c := range []struct{ name, bytes, want string }{
		{"", "é\xe9", "é\xe9"}, {"utf8", "\xe9", "\xe9"}, {"65001", "é", "é"}, {"US-ASCII", "é", "é"}, {"klingon", "\xeb", "\xeb"},
		{"cp852", "\ufeffé\xe9", "é\xe9"}, {"cp852", "\xff\xfe\x42\x30", "あ"}, {"", "\xfe\xff\x30\x42", "あ"}, {"UTF-16LE", "\x42\x30", "あ"},
		{"88592", "\xb3", "ł"}, {"ISO 885915", "\xa4", "€"}, {"latin-1", "\xe9", "é"}, {"ANSI 1251", "\xeb", "л"}, {"OEM 866", "\xab", "л"},
		{"CP850", "\x82", "é"}, {"437", "\x82", "é"}, {"cp932", "\x83\x5c", "ソ"}, {"936", "\xd6\xd0", "中"}, {"949", "\xb0\xa1", "가"},
		{"euc-kr", "a\xffb", "a\xffb"}, {"cp1252", "\x81\xe9", "\xffé"},
		{"", xml("IBM852") + "\xe5", xml("IBM852") + "ň"},
		{"", xml("UTF-16") + "é", xml("UTF-16") + "é"},
		{"koi8-r", xml("latin1") + "\xcc", xml("latin1") + "л"},
	} {
		got, err := io.ReadAll(NewReader(strings.NewReader(c.bytes), cmp.Or(c.name, OfXML([]byte(c.bytes)))))
		if string(got) != c.want || err != nil {
			t.Errorf("%q: got %q, %v", c, got, err)
		}
	}
}

func TestCheck(t *testing.T) {
	for _, name := range []string{"klingon", "cp", "cp857", "iso-2022-kr", "-"} {
		if Check(name) == nil {
			t.Errorf("%s passed", name)
		}
	}
	_, hinted, _ := strings.Cut(Check("klingon").Error(), "such as ")
	for name := range strings.SplitSeq(strings.Replace(hinted, " or ", ", ", 1), ", ") {
		if err := Check(name); err != nil {
			t.Error(err)
		}
	}
}

func FuzzLineEnds(f *testing.F) {
	f.Add("a\rb\r\nc\n\r\r")
	f.Add(strings.Repeat("ab\r\n\r", 2000))
	f.Fuzz(func(t *testing.T, text string) {
		want := strings.NewReplacer("\r\n", "\r\n", "\r", "\n").Replace(text)
		for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			if got, err := io.ReadAll(transform.NewReader(r, LineEnds{})); string(got) != want || err != nil {
				t.Errorf("got %q, %v", got, err)
			}
		}
	})
}
