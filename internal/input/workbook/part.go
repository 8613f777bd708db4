package workbook

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A part is one XML file of a workbook, read within the limits on size and nesting.
type part struct {
	decoder *xml.Decoder
	limit   source.Limiter
	depth   int
	begun   bool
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
	p.decoder = xml.NewDecoder(&p.limit)
	return p, nil
}

// walk visits every element of a part, but for those that visit itself reads.
func (b *book) walk(name string, visit func(*part, xml.StartElement) error) error {
	p, err := b.openPart(name)
	for err == nil {
		var e xml.StartElement
		if e, err = p.element(); err == nil {
			err = visit(p, e)
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// token returns io.EOF only at the end of a whole part whose checksum holds.
func (p *part) token() (xml.Token, error) {
	t, err := p.decoder.Token()
	switch {
	case errors.Is(err, io.EOF) && p.begun, errors.Is(err, fault.ErrTooLarge):
		return nil, err
	case err != nil:
		return nil, damaged(err)
	}
	switch t.(type) {
	case xml.StartElement:
		p.depth, p.begun = p.depth+1, true
		if p.depth > fault.MaxDepth {
			return nil, fault.ErrTooDeep
		}
	case xml.EndElement:
		p.depth--
	}
	return t, nil
}

// element returns the next element at any depth, as the start of a record.
func (p *part) element() (xml.StartElement, error) {
	p.limit.Start = p.decoder.InputOffset()
	for {
		t, err := p.token()
		if e, ok := t.(xml.StartElement); ok || err != nil {
			return e, err
		}
	}
}

// children reads the current element to its end, and visits those directly inside it.
func (p *part) children(visit func(xml.StartElement) error) error {
	for depth := p.depth; p.depth >= depth; {
		t, err := p.token()
		if e, ok := t.(xml.StartElement); ok && p.depth == depth+1 {
			err = visit(e)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// text reads the current element to its end, and returns its characters.
func (p *part) text() (string, error) {
	var text []byte
	for depth := p.depth; p.depth >= depth; {
		t, err := p.token()
		if err != nil {
			return "", err
		}
		if characters, ok := t.(xml.CharData); ok {
			text = append(text, characters...)
		}
	}
	return string(text), nil
}

// richText is text for an element of runs in several fonts. It leaves out guides to pronunciation.
func (p *part) richText() (string, error) {
	var text strings.Builder
	var visit func(xml.StartElement) error
	visit = func(e xml.StartElement) error {
		switch e.Name.Local {
		case "r":
			return p.children(visit)
		case "t":
			run, err := p.text()
			text.WriteString(unescape(run))
			return err
		}
		return nil
	}
	err := p.children(visit)
	return text.String(), err
}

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

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isTrue(text string) bool { return text == "1" || text == "true" }
