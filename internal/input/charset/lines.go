package charset

import (
	"bytes"

	"golang.org/x/text/transform"
)

// LineEnds turns each lone CR, with which the old Mac ends a line, into LF.
type LineEnds struct{ transform.NopResetter }

// Transform implements [transform.Transformer].
func (LineEnds) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	n, _, err := transform.Nop.Transform(dst, src, atEOF)
	for i := 0; ; i++ {
		next := bytes.IndexByte(src[i:n], '\r')
		if next < 0 {
			return n, n, err
		}
		i += next
		isLast := i == len(src)-1
		if isLast && !atEOF {
			return i, i, transform.ErrShortSrc
		}
		if isLast || src[i+1] != '\n' {
			dst[i] = '\n'
		}
	}
}
