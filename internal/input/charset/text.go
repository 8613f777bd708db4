// Package charset turns bytes into UTF-8. It guesses nothing.
package charset

import (
	"bytes"
	"io"
	"regexp"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// NewReader returns the text of r, in the encoding that a byte-order mark gives, or else in
// the named one. Without a name that is known the bytes pass unchanged, valid UTF-8 or not.
func NewReader(r io.Reader, name string) io.Reader {
	return transform.NewReader(r, NewDecoder(name))
}

// NewDecoder is [NewReader] for separate pieces of text.
func NewDecoder(name string) transform.Transformer {
	var decoder transform.Transformer = transform.Nop
	if page := lookup(name); page != nil && page != unicode.UTF8 {
		decoder = keepingInvalid{page.NewDecoder()}
	}
	return unicode.BOMOverride(decoder)
}

// keepingInvalid leaves text invalid where its bytes are no character of the code page. A
// decoder's own U+FFFD would pass for a letter, and make different names the same.
type keepingInvalid struct{ transform.Transformer }

func (k keepingInvalid) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	written, read, err = k.Transformer.Transform(dst, src, atEOF)
	if replacement := []byte("\ufffd"); bytes.Contains(dst[:written], replacement) {
		written = copy(dst, bytes.ReplaceAll(dst[:written], replacement, []byte{0xff}))
	}
	return written, read, err
}

var xmlDeclaration = regexp.MustCompile(`(?i)^\s*<\?xml[^>]*\sencoding\s*=\s*["'](?:utf|ucs|unicode|([^"'>]+))`)

// OfXML returns the code page that XML declares in its first bytes, if any. A form of
// Unicode is none: a declaration that can be read as ASCII is not in UTF-16, whatever it says.
func OfXML(head []byte) string {
	if match := xmlDeclaration.FindSubmatch(head); match != nil {
		return string(match[1])
	}
	return ""
}
