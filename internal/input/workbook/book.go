package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/smcgeo/smcgeo/internal/input/container"
	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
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
		// Package zip holds each member to the size that it declares.
		if err := allowance.Spend(int64(member.UncompressedSize64)); err != nil {
			return nil, err
		}
		b.parts[partName(member.Name)] = member
	}
	targets, textsPart, err := b.readLinks()
	if err != nil {
		return nil, err
	}
	outline, err := b.outline()
	if err != nil {
		return nil, err
	}
	if err := container.Guard("workbook", func() error { return b.describe(outline, targets) }); err != nil {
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

// outline returns a workbook with only the list of sheets and the styles. Excelize
// would hold every other part in memory, or in a temporary file that outlives a kill.
func (b *book) outline() (io.Reader, error) {
	var outline bytes.Buffer
	w := zip.NewWriter(&outline)
	for _, name := range []string{bookPart, linksPart, stylesPart, "_rels/.rels"} {
		if b.parts[name] == nil {
			continue
		}
		if b.parts[name].UncompressedSize64 > fault.MaxRecord {
			return nil, problem.OverLimit("the workbook's styles or names take more than 64 MiB").
				Hint("save the sheet as CSV")
		}
		if err := b.walk(name, func(*part, xml.StartElement) error { return nil }); err != nil {
			return nil, err
		}
		member := *b.parts[name]
		member.Name = name
		if err := w.Copy(&member); err != nil {
			return nil, damaged(err)
		}
	}
	return &outline, damaged(w.Close())
}

// describe notes the sheets, the styles and the system of dates.
func (b *book) describe(outline io.Reader, targets map[string]string) error {
	f, err := excelize.OpenReader(outline)
	if err != nil {
		return err
	}
	properties, err := f.GetWorkbookProps()
	if err != nil {
		return err
	}
	b.from1904 = properties.Date1904 != nil && *properties.Date1904
	for _, s := range f.WorkBook.Sheets.Sheet {
		if part, ok := targets[s.ID]; !ok {
			return errors.New("a sheet is missing")
		} else if part != "" {
			b.sheets = append(b.sheets, sheet{s.Name, part, s.State != "" && s.State != "visible"})
		}
	}
	b.styles = stylesOf(f)
	return f.Close()
}
