package charset

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// Check returns an error unless name is empty or names a code page that can be read.
func Check(name string) error {
	if name == "" || lookup(name) != nil {
		return nil
	}
	return problem.BadInput("--encoding %s is not a known code page", fault.Quote(name)).
		Hint("use a name such as utf-8, windows-1250, windows-1251, iso-8859-2, cp850, macintosh, shift_jis, gbk, big5 or euc-kr")
}

// lookup returns the encoding that a user, a .cpg file or an XML declaration names, or nil.
func lookup(name string) encoding.Encoding {
	if e := encodings()[nameKey(name)]; e != nil {
		return e
	}
	if e, err := ianaindex.IANA.Encoding(name); err == nil && e != nil {
		return e
	}
	if e, err := htmlindex.Get(name); err == nil && e != encoding.Replacement {
		return e
	}
	return nil
}

var (
	punctuation = regexp.MustCompile(`[^a-z0-9]`)
	// vendors are what may stand before the number of a code page, or around "mac".
	vendors = regexp.MustCompile(`^x?(?:windows|win|ansi|oem|ibm|dos|ms|iso|codepage|cp)*0*`)
)

// nameKey drops what spellings of one name differ in: "ANSI 1251" and "cp1251" are both "1251".
func nameKey(name string) string {
	return vendors.ReplaceAllString(punctuation.ReplaceAllString(strings.ToLower(name), ""), "")
}

// aliases are the names and Windows numbers that an encoding's own name does not suggest.
var aliases = map[encoding.Encoding]string{
	unicode.UTF8: "utf8 utf8sig utf8bom utf8mb4 65001 ascii usascii 20127",
	unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM): "utf16 utf16le ucs2 ucs2le unicode 1200",
	unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM):    "utf16be ucs2be 1201",
	utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM):       "utf32 utf32le ucs4 12000",
	utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM):          "utf32be 12001",

	charmap.ISO8859_1: "latin1 28591 819", charmap.ISO8859_2: "latin2 28592", charmap.ISO8859_3: "latin3 28593",
	charmap.ISO8859_4: "latin4 28594", charmap.ISO8859_5: "28595", charmap.ISO8859_6: "28596 708",
	charmap.ISO8859_7: "28597", charmap.ISO8859_8: "28598 38598", charmap.ISO8859_9: "latin5 28599",
	charmap.ISO8859_10: "latin6 28600", charmap.ISO8859_13: "latin7 28603", charmap.ISO8859_14: "latin8 28604",
	charmap.ISO8859_15: "latin9 28605", charmap.ISO8859_16: "latin10 28606",
	charmap.Windows874: "tis620 885911 28601", charmap.KOI8R: "20866 878", charmap.KOI8U: "21866",
	charmap.Macintosh: "mac macroman macosroman 10000", charmap.MacintoshCyrillic: "maccyrillic macukrainian 10007 10017",

	japanese.ShiftJIS: "932 sjis 31j", japanese.EUCJP: "ujis 20932 51932", japanese.ISO2022JP: "jis 50220 50221",
	korean.EUCKR: "949 uhc 51949 ksc5601", traditionalchinese.Big5: "950 big5hkscs",
	simplifiedchinese.GBK: "936 gb2312 euccn 20936", simplifiedchinese.GB18030: "54936", simplifiedchinese.HZGB2312: "hz 52936",
}

// encodings holds every encoding by the nameKey of each of its names.
var encodings = sync.OnceValue(func() map[string]encoding.Encoding {
	index := map[string]encoding.Encoding{}
	for _, e := range slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All) {
		index[nameKey(fmt.Sprint(e))] = e
	}
	for e, names := range aliases {
		for name := range strings.FieldsSeq(names) {
			index[name] = e
		}
	}
	return index
})
