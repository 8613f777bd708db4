package charset

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"github.com/smcgeo/smcgeo/internal/input/fault"
)

// A CodePage decodes the text of a dBASE table.
type CodePage struct {
	name    string            // empty if nothing says
	decoder *encoding.Decoder // nil to take UTF-8, or failing that Windows-1252
	western bool              // the header says Windows-1252, under which programs also write UTF-8
}

// languageDrivers lists the bytes by which a table's header gives each code page.
// Driver 87 is left out: it stands for whichever one the writer's machine had.
var languageDrivers = map[string][]byte{
	"437": {1, 9, 11, 13, 15, 17, 21, 24, 25, 27}, "850": {2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55},
	"852": {31, 34, 35, 64, 100, 135}, "860": {36}, "862": {133}, "863": {28, 108}, "865": {8, 23, 102}, "866": {38, 101},
	"874": {80, 124}, "932": {19, 123}, "936": {77, 122}, "949": {78, 121}, "950": {79, 120},
	"1250": {200}, "1251": {201}, "1252": {3, 88, 89}, "1253": {203}, "1254": {202}, "1255": {125}, "1256": {126}, "1257": {204},
	"10000": {4}, "10007": {150},
	// These have no decoder, and are here to be named.
	"620": {105}, "737": {106, 134}, "857": {107, 136}, "861": {103}, "895": {104}, "10006": {152}, "10029": {151},
}

// NewCodePage follows the value of --encoding, or else the .cpg file's text, or
// else the header's language driver.
func NewCodePage(named, cpg string, driver byte) CodePage {
	cpg = strings.ToUpper(cpg)
	if n, err := strconv.ParseUint(strings.TrimPrefix(cpg, "LDID/"), 10, 8); err == nil {
		cpg, driver = "", byte(n)
	}
	if name := cmp.Or(named, cpg); nameKey(name) != "" && name != "SYSTEM" {
		return codePageOf(name)
	}
	for name, drivers := range languageDrivers {
		if slices.Contains(drivers, driver) {
			if name == "1252" {
				return CodePage{name: name, western: true}
			}
			return codePageOf(name)
		}
	}
	return CodePage{}
}

func codePageOf(name string) CodePage {
	if e := lookup(name); keepsASCII(e) {
		return CodePage{name: name, decoder: e.NewDecoder()}
	}
	return CodePage{name: name}
}

// Decode returns text as UTF-8, and whether it is sure to be what was meant.
func (c CodePage) Decode(text []byte) (_ []byte, sure bool) {
	const escape = 0x1b // with which ISO-2022 leaves ASCII
	switch {
	case !slices.ContainsFunc(text, func(b byte) bool { return b >= utf8.RuneSelf || b == escape }):
		return text, true
	case c.decoder != nil:
		decoded, err := c.decoder.Bytes(text)
		return decoded, err == nil && (!bytes.Contains(decoded, []byte(replacement)) || bytes.Equal(decoded, text))
	case utf8.Valid(text):
		return text, c.name == "" || c.western
	}
	decoded, err := charmap.Windows1252.NewDecoder().Bytes(text)
	return decoded, err == nil && c.western
}

// Warning is for a table in which Decode was not sure of some text.
func (c CodePage) Warning() fault.Warning {
	const hint = "if ids look wrong, name the code page with --encoding, such as --encoding windows-1251, or export the layer again as UTF-8"
	switch {
	case c.name == "":
		return fault.Warn("the .dbf file declares no code page and is not UTF-8, so it was read as Windows-1252").
			WithHint(hint)
	case c.decoder == nil:
		return fault.Warn("the .dbf file's code page %s cannot be read, so its text was taken as UTF-8 or else Windows-1252", fault.Quote(c.name)).
			WithHint(hint)
	}
	return fault.Warn("some text in the .dbf file is not in the code page %s, or is cut within a character", fault.Quote(c.name)).
		WithHint(hint)
}
