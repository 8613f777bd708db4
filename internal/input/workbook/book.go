package workbook

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"path"
	"strconv"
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

func damaged(err error) error { return container.Damaged("workbook", err) }

func partName(name string) string {
	return strings.ToLower(strings.TrimPrefix(path.Clean("/"+strings.ReplaceAll(name, `\`, "/")), "/"))
}

func openBook(archive *zip.Reader, allowance container.Allowance) (*book, error) {
	b := &book{parts: map[string]*zip.File{}, allowance: allowance}
	for _, member := range archive.File {
		b.parts[partName(member.Name)] = member
	}
	targets, textsPart, err := b.readLinks()
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(b.readOutline(targets), b.readStyles()); err != nil {
		return nil, err
	}
	if b.parts[textsPart] == nil {
		return b, nil
	}
	return b, b.walk(textsPart, func(p *part, e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		text, err := p.richText()
		b.texts = append(b.texts, text)
		return err
	})
}

// readLinks returns the part of each sheet of cells by the id of its link, and that of the shared texts.
func (b *book) readLinks() (sheets map[string]string, texts string, err error) {
	sheets, texts = map[string]string{}, "xl/sharedstrings.xml"
	err = b.walk(linksPart, func(_ *part, e xml.StartElement) error {
		target := attribute(e, "Target")
		if !strings.HasPrefix(target, "/") {
			target = "xl/" + target
		}
		switch path.Base(attribute(e, "Type")) {
		case "sharedStrings":
			texts = partName(target)
		case "worksheet":
			sheets[attribute(e, "Id")] = partName(target)
		case "chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet":
			sheets[attribute(e, "Id")] = ""
		}
		return nil
	})
	return sheets, texts, err
}

// readOutline notes the sheets, the system of dates and the state of the formulas.
func (b *book) readOutline(targets map[string]string) error {
	return b.walk(bookPart, func(_ *part, e xml.StartElement) error {
		switch e.Name.Local {
		case "workbookPr":
			b.from1904 = b.from1904 || isTrue(attribute(e, "date1904"))
		case "calcPr":
			b.stale = isTrue(attribute(e, "fullCalcOnLoad"))
		case "sheet":
			target, linked := targets[attribute(e, "id")]
			if !linked {
				return damaged(errors.New("a sheet is missing"))
			}
			if target != "" {
				state := attribute(e, "state")
				b.sheets = append(b.sheets, sheet{attribute(e, "name"), target, state != "" && state != "visible"})
			}
		}
		return nil
	})
}

// readStyles notes the styles in the order by which cells number them.
func (b *book) readStyles() error {
	if b.parts[stylesPart] == nil {
		return nil
	}
	formats := map[int]style{}
	var used []int
	err := b.walk(stylesPart, func(p *part, list xml.StartElement) error {
		if list.Name.Local != "numFmts" && list.Name.Local != "cellXfs" {
			return nil
		}
		return p.children(func(e xml.StartElement) error {
			id, _ := strconv.Atoi(attribute(e, "numFmtId")) // 0 is the default
			switch e.Name.Local {
			case "numFmt":
				formats[id] = parseStyle(attribute(e, "formatCode"))
			case "xf":
				used = append(used, id)
			}
			return nil
		})
	})
	for _, id := range used {
		if formats[id] == nil {
			formats[id] = builtInStyle(id)
		}
		b.styles = append(b.styles, formats[id])
	}
	return err
}
