// Package charset turns the text of a file into UTF-8.
package charset

import (
	"bytes"
	"io"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// ByteOrderMark is the mark as UTF-8 has it.
const ByteOrderMark = "\xef\xbb\xbf"

// replacement is what a decoder puts for bytes that are not of its code page.
const replacement = string(utf8.RuneError)

// A Decoding turns a file's bytes into UTF-8 whose lines end in LF or CRLF.
// The encoding is given by a byte order mark, or else by Named, or else by an XML
// declaration. In a file with none of these, a byte that is not part of a UTF-8
// character is taken as Windows-1252.
type Decoding struct {
	transform.NopResetter
	Named   string // the value of --encoding, which [Check] has passed, or empty
	Wide    string // the name of a UTF-16 or UTF-32 encoding
	Guessed bool   // some byte has been taken as Windows-1252
	Misfit  bool   // some byte is no character of the named or declared code page

	western bool // XML says that it is in Windows-1252 or Latin-1
	paged   bool // the bytes have come through the decoder of a code page
}

var xmlCodePage = regexp.MustCompile(`(?i)^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"'>]+)`)

// Reader returns the text of r, whose first bytes are head. It keeps any mark.
func (d *Decoding) Reader(r io.Reader, head []byte) io.Reader {
	var page encoding.Encoding
	d.Wide, page = wideEncoding(head)
	if page == nil {
		page = d.codePage(head)
		d.paged = page != nil
	}
	if page != nil {
		r = page.NewDecoder().Reader(r)
	}
	return transform.NewReader(r, d)
}

// codePage returns the encoding that is named or declared, or nil to read UTF-8.
func (d *Decoding) codePage(head []byte) encoding.Encoding {
	if bytes.HasPrefix(head, []byte(ByteOrderMark)) {
		return nil
	}
	var page encoding.Encoding
	if d.Named != "" {
		page = lookup(d.Named)
	} else if m := xmlCodePage.FindSubmatch(head); m != nil {
		page = lookup(string(m[1]))
		// Programs write UTF-8 under a Western declaration, and one that
		// can be read here is not in UTF-16, whatever it says.
		d.western = page == charmap.Windows1252 || page == charmap.ISO8859_1
		if d.western || !keepsASCII(page) {
			return nil
		}
	}
	if page == unicode.UTF8 {
		return nil
	}
	return page
}

// keepsASCII reports whether page is an encoding that reads ASCII as ASCII.
func keepsASCII(page encoding.Encoding) bool {
	if page == nil {
		return false
	}
	text, err := page.NewDecoder().String("<?xml")
	return err == nil && text == "<?xml"
}

// wideEncoding recognises UTF-16 and UTF-32 by a mark, or UTF-16 by the zero
// bytes that its digits and punctuation put at every second place.
func wideEncoding(head []byte) (string, encoding.Encoding) {
	head = head[:min(len(head), 1024)]
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	mostly := func(i int) bool { return zeros[i] > len(head)/8 && zeros[i] > 8*zeros[1-i] }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), !starts("\xfe\xff") && mostly(1):
		return "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), mostly(0):
		return "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return "", nil
}

// Transform implements [transform.Transformer].
func (d *Decoding) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	if d.paged && bytes.Contains(src, []byte(replacement)) {
		d.Misfit = true
	}
	if n := plainPrefix(src[:min(len(src), len(dst))]); n > 0 {
		written, read = copy(dst, src[:n]), n
	}
	for read < len(src) {
		rest := src[read:]
		r, size := utf8.DecodeRune(rest)
		switch {
		case len(dst)-written < utf8.UTFMax:
			return written, read, transform.ErrShortDst
		case !atEOF && (!utf8.FullRune(rest) || r == '\r' && len(rest) == 1):
			return written, read, transform.ErrShortSrc
		case r == '\r' && (len(rest) == 1 || rest[1] != '\n'):
			written += copy(dst[written:], "\n")
		case r == utf8.RuneError && size == 1:
			written += utf8.EncodeRune(dst[written:], charmap.Windows1252.DecodeByte(rest[0]))
			d.Guessed = !d.western
		default:
			written += copy(dst[written:], rest[:size])
		}
		read += size
	}
	return written, read, nil
}

// plainPrefix returns the length of a prefix of b that needs no change. For
// ordinary text that is all but the last character or so.
func plainPrefix(b []byte) int {
	n := len(b)
	for n > 0 && (b[n-1] >= utf8.RuneSelf || b[n-1] == '\r') {
		n--
	}
	if !utf8.Valid(b[:n]) {
		return 0
	}
	for i := 0; ; i++ {
		next := bytes.IndexByte(b[i:n], '\r')
		if next < 0 {
			return n
		}
		i += next
		if b[i+1] != '\n' {
			return i
		}
	}
}
