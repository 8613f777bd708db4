package charset

import (
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// Check returns an error unless name is empty or names a code page that can be read.
func Check(name string) error {
	if name == "" || lookup(name) != nil {
		return nil
	}
	return problem.BadInput("--encoding %s is not a known code page", fault.Quote(name)).
		Hint("use a name such as utf-8, utf-16le, windows-1252, windows-1251, iso-8859-2, cp850, macintosh, shift_jis, gbk, big5 or euc-kr")
}

// lookup returns the encoding that a user, a .cpg file or an XML declaration names, or nil.
func lookup(name string) encoding.Encoding {
	key := padding.ReplaceAllString(strings.ToLower(name), "")
	iso := strings.Replace(key, "8859", "iso-8859-", 1)
	for _, spelling := range []string{aliases[key], name, key, "windows-" + key, "cp" + key, iso} {
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			return e
		}
		if e, err := ianaindex.IANA.Encoding(spelling); err == nil && e != nil {
			return e
		}
	}
	return nil
}

// padding is what spellings of one name differ in: "ANSI 1251" and "cp1251" are both "1251".
var padding = regexp.MustCompile(`^(?:windows|ansi|oem|iso|cp)|[ _-]`)

// aliases are the names and Windows numbers that the registries lack or, for ASCII, widen to Windows-1252.
var aliases = map[string]string{
	"65001": "utf-8", "utf8sig": "utf-8", "ascii": "utf-8", "usascii": "utf-8",
	"28591": "iso-8859-1", "28592": "iso-8859-2", "28605": "iso-8859-15", "20866": "koi8-r",
	"932": "shift_jis", "950": "big5", "macroman": "macintosh", "10000": "macintosh", "10007": "x-mac-cyrillic",
}
