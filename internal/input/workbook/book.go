package workbook

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/container"
)

const (
	bookPart   = "xl/workbook.xml"
	linksPart  = "xl/_rels/workbook.xml.rels"
	stylesPart = "xl/styles.xml"
)

// A book is what the sheets of a workbook share.
type book struct {
	parts     map[string]*zip.File // by partName
	allowance container.Allowance
	sheets    []sheet
	textsPart string
	texts     []string // that cells refer to by number
	styles    []style
	from1904  bool
	// stale means that the program which wrote the file asks for every formula to be calculated.
	stale bool
}

type sheet struct {
	name, part string
	hidden     bool
}

func partName(name string) string {
	return strings.ToLower(strings.TrimPrefix(path.Clean("/"+strings.ReplaceAll(name, `\`, "/")), "/"))
}

func openBook(archive *zip.Reader, allowance container.Allowance) (*book, error) {
	b := &book{parts: map[string]*zip.File{}, allowance: allowance, textsPart: "xl/sharedstrings.xml"}
	for _, member := range archive.File {
		b.parts[partName(member.Name)] = member
	}
	return b, cmp.Or(b.readOutline(), b.readStyles(), b.readTexts())
}

type linksXML struct {
	Links []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:",attr"`
		Target string `xml:",attr"`
	} `xml:"Relationship"`
}

type bookXML struct {
	Properties struct {
		From1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Formulas struct {
		Stale bool `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		Link  string `xml:"id,attr"`
		State string `xml:"state,attr"`
	} `xml:"sheets>sheet"`
}

// readOutline notes the sheets of cells, the part with their texts, the system of dates and the state of the formulas.
func (b *book) readOutline() error {
	links, linksErr := decode[linksXML](b, linksPart)
	outline, err := decode[bookXML](b, bookPart)
	b.from1904, b.stale = outline.Properties.From1904, outline.Formulas.Stale
	parts, isChart := map[string]string{}, map[string]bool{} // by the id of a link
	for _, link := range links.Links {
		if !strings.HasPrefix(link.Target, "/") {
			link.Target = "xl/" + link.Target
		}
		parts[link.ID], isChart[link.ID] = partName(link.Target), path.Base(link.Type) != "worksheet"
		if path.Base(link.Type) == "sharedStrings" {
			b.textsPart = parts[link.ID]
		}
	}
	for _, s := range outline.Sheets {
		if !isChart[s.Link] {
			b.sheets = append(b.sheets, sheet{s.Name, parts[s.Link], s.State != "" && s.State != "visible"})
		}
	}
	return cmp.Or(linksErr, err)
}

type formatXML struct {
	ID   int    `xml:"numFmtId,attr"`
	Code string `xml:"formatCode,attr"`
}

type stylesXML struct {
	Defined []formatXML `xml:"numFmts>numFmt"`
	Used    []formatXML `xml:"cellXfs>xf"`
}

// readStyles notes the styles in the order by which cells number them.
func (b *book) readStyles() error {
	if b.parts[stylesPart] == nil {
		return nil
	}
	formats, err := decode[stylesXML](b, stylesPart)
	byID := map[int]style{}
	for _, format := range formats.Defined {
		byID[format.ID] = parseStyle(format.Code)
	}
	for _, format := range formats.Used {
		if byID[format.ID] == nil {
			byID[format.ID] = builtInStyle(format.ID)
		}
		b.styles = append(b.styles, byID[format.ID])
	}
	return err
}

func (b *book) readTexts() error {
	if b.parts[b.textsPart] == nil {
		return nil
	}
	p, err := b.openPart(b.textsPart)
	for err == nil {
		var e xml.StartElement
		if e, err = p.element(); e.Name.Local == "si" {
			var text richText
			err = damaged(p.decoder.DecodeElement(&text, &e))
			b.texts = append(b.texts, text.String())
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
