package charset

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/smcgeo/smcgeo/internal/input/fault"
)

// A CodePage decodes the text of a dBASE table.
type CodePage struct {
	name    string            // empty if the table does not say
	decoder *encoding.Decoder // nil if the name is empty or unknown
}

// languageDrivers names the code pages that a table's header can give. Drivers 3
// and 87, nominally Western, are left out because programs write UTF-8 under them.
var languageDrivers = map[byte]string{
	1: "437", 2: "850", 19: "932", 38: "866", 77: "936", 78: "949", 79: "950", 80: "874",
	100: "852", 101: "866", 120: "950", 121: "949", 122: "936", 123: "932", 124: "874",
	125: "1255", 126: "1256", 200: "1250", 201: "1251", 202: "1254", 203: "1253", 204: "1257",
}

// codePageNames gives the registered names that a code page's number does not suggest.
var codePageNames = map[string]string{
	"65001": "UTF-8", "UTF8": "UTF-8", "932": "Shift_JIS", "SJIS": "Shift_JIS",
	"936": "GBK", "GB2312": "GBK", "949": "EUC-KR", "950": "Big5", "20866": "KOI8-R",
}

// NewCodePage follows the .cpg file's text, or else the header's language driver.
func NewCodePage(cpg string, driver byte) CodePage {
	if cpg == "" {
		cpg = languageDrivers[driver]
	}
	name := strings.ToUpper(cpg)
	for _, prefix := range []string{"ANSI", "OEM", "CP", "ISO"} {
		name = strings.TrimLeft(strings.TrimPrefix(name, prefix), " -_")
	}
	if part, ok := strings.CutPrefix(name, "8859"); ok {
		name = "ISO-8859-" + strings.TrimLeft(part, "-_")
	}
	if name == "" || name == "SYSTEM" {
		return CodePage{}
	}
	for _, candidate := range []string{codePageNames[name], name, "windows-" + name, "IBM" + name} {
		if e, err := ianaindex.IANA.Encoding(candidate); err == nil && e != nil {
			return CodePage{cpg, e.NewDecoder()}
		}
	}
	return CodePage{name: cpg}
}

// Decode takes text in no declared code page as UTF-8, or failing that as Windows-1252.
func (c CodePage) Decode(text []byte) (string, error) {
	decoder := c.decoder
	switch {
	case !slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf }), c.name == "" && utf8.Valid(text):
		return string(text), nil
	case c.name == "":
		decoder = charmap.Windows1252.NewDecoder()
	}
	if decoder != nil {
		if decoded, err := decoder.Bytes(text); err == nil {
			return string(decoded), nil
		}
	}
	return "", fmt.Errorf("cannot decode text in the code page %s\nhint: export the layer again as UTF-8", fault.Quote(c.name))
}
