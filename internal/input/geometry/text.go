package geometry

import (
	"bytes"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// AddText appends a vertex given as text. A point that lacks both coordinates
// has no place and adds nothing; any other lack is an error.
func (g *Geometry) AddText(kind Kind, x, y string) error {
	xText, yText := bytes.TrimSpace([]byte(x)), bytes.TrimSpace([]byte(y))
	if kind == Point && number.IsMissing(xText) && number.IsMissing(yText) {
		return nil
	}
	px, ok := number.Parse(xText)
	if !ok {
		return notNumber(string(xText))
	}
	py, ok := number.Parse(yText)
	if !ok {
		return notNumber(string(yText))
	}
	return g.Add(kind, px, py)
}

func notNumber(text string) error {
	return problem.BadInput("the coordinate %s is not a finite number", fault.Quote(text)).Hint(fault.FixFeature)
}
