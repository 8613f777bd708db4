package workbook

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/container"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// mostElements bounds the memory of what is decoded at once: a row, a text, or a list of styles or sheets.
const mostElements = 1 << 20

// A part is one XML file of a workbook, read within the limits on size and nesting.
type part struct {
	decoder, raw    *xml.Decoder // the first gets the tokens of the second through Token
	limit           source.Limiter
	depth, elements int
}

// openPart returns a part, which needs no closing.
func (b *book) openPart(name string) (*part, error) {
	if b.parts[name] == nil {
		return nil, fault.Damaged("the workbook lacks its part %s", fault.Quote(name))
	}
	// Package zip holds each member to the size that it declares.
	if err := b.allowance.Spend(int64(b.parts[name].UncompressedSize64)); err != nil {
		return nil, err
	}
	r, err := b.parts[name].Open()
	if err != nil {
		return nil, damaged(err)
	}
	p := &part{limit: source.Limiter{R: r}}
	p.decoder, p.raw = xml.NewTokenDecoder(p), xml.NewDecoder(&p.limit)
	return p, nil
}

// Token is that of an [xml.TokenReader].
func (p *part) Token() (xml.Token, error) {
	t, err := p.raw.RawToken()
	switch t.(type) {
	case xml.StartElement:
		p.depth++
		p.elements++
	case xml.EndElement:
		p.depth--
	}
	switch {
	case p.depth > fault.MaxDepth:
		return nil, fault.ErrTooDeep
	case p.elements > mostElements:
		return nil, fault.ErrTooLarge
	}
	return t, err
}

// element returns the next element at any depth, as the start of a record. It
// returns io.EOF only at the end of a whole part whose checksum holds.
func (p *part) element() (xml.StartElement, error) {
	p.limit.Start, p.elements = p.raw.InputOffset(), 0
	for {
		t, err := p.decoder.Token()
		if errors.Is(err, io.EOF) && p.limit.Start > 0 {
			return xml.StartElement{}, io.EOF
		}
		if e, ok := t.(xml.StartElement); ok || err != nil {
			return e, damaged(err)
		}
	}
}

// damaged blames the file for any error but that of a limit.
func damaged(err error) error {
	if err == nil || errors.Is(err, fault.ErrTooLarge) || errors.Is(err, fault.ErrTooDeep) {
		return err
	}
	return container.Damaged("workbook", err)
}

// decode reads a whole part as a T.
func decode[T any](b *book, name string) (whole T, _ error) {
	p, err := b.openPart(name)
	if err != nil {
		return whole, err
	}
	if err := p.decoder.Decode(&whole); err != nil {
		return whole, damaged(err)
	}
	if _, err := p.element(); !errors.Is(err, io.EOF) {
		return whole, err
	}
	return whole, nil
}

// A richText is plain, or runs in several fonts. It leaves out guides to pronunciation.
type richText struct {
	Plain string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

func (t richText) String() string { return unescape(t.Plain + strings.Join(t.Runs, "")) }

var escape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape restores the characters that XML cannot hold.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escape.ReplaceAllStringFunc(text, func(code string) string {
		c, _ := strconv.ParseUint(code[2:6], 16, 16) // the pattern has four digits
		return string(rune(c))
	})
}
