package srs

import (
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/number"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// MaxWKT bounds the definition of a coordinate system, which takes a few kilobytes.
const MaxWKT = 1 << 20

var errLongDefinition = problem.OverLimit("the coordinate system takes more than %d MiB, the limit on a definition", MaxWKT>>20).
	Hint("export the layer again from a GIS")

// A wktNode is a KEYWORD[...] in the definition of a coordinate system.
type wktNode struct {
	keyword  string // upper case
	values   []string
	children []*wktNode
}

// parseWKT reads the node that text starts with. It returns nil if there is none,
// or if it is unfinished or too deep.
func parseWKT(text string) *wktNode {
	var open []*wktNode
	for {
		i := strings.IndexAny(text, `[](),"`)
		if i < 0 {
			return nil
		}
		word, mark := strings.TrimSpace(text[:i]), text[i]
		text = text[i+1:]
		if mark == '[' || mark == '(' {
			open = append(open, &wktNode{keyword: strings.ToUpper(word)})
			if len(open) > fault.MaxDepth {
				return nil
			}
			continue
		}
		if len(open) == 0 {
			return nil
		}
		node := open[len(open)-1]
		if mark == '"' {
			word, text, _ = strings.Cut(text, `"`)
		}
		if word != "" || mark == '"' {
			node.values = append(node.values, word)
		}
		if mark == ']' || mark == ')' {
			open = open[:len(open)-1]
			if len(open) == 0 {
				return node
			}
			parent := open[len(open)-1]
			parent.children = append(parent.children, node)
		}
	}
}

// child returns the first child with one of the keywords, or nil. It accepts a nil n.
func (n *wktNode) child(keywords ...string) *wktNode {
	if n == nil {
		return nil
	}
	for _, c := range n.children {
		if slices.Contains(keywords, c.keyword) {
			return c
		}
	}
	return nil
}

// all returns the children with a keyword. It accepts a nil n.
func (n *wktNode) all(keyword string) []*wktNode {
	if n == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(n.children), func(c *wktNode) bool { return c.keyword != keyword })
}

// value returns the i-th string or number, or "". It accepts a nil n.
func (n *wktNode) value(i int) string {
	if n == nil || i >= len(n.values) {
		return ""
	}
	return n.values[i]
}

// unit returns the size of the axes' unit in metres or radians, if it is given.
func (n *wktNode) unit() (size float64, ok bool) {
	keywords := []string{"UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"}
	if unit := n.child(keywords...); unit != nil {
		return number.Parse([]byte(unit.value(1)))
	}
	return number.Parse([]byte(n.child("AXIS").child(keywords...).value(1)))
}

// number returns the i-th value, or 0 if it is no number. It accepts a nil n.
func (n *wktNode) number(i int) float64 {
	if v, ok := number.Parse([]byte(n.value(i))); ok {
		return v
	}
	return 0
}

// adopt adds a child, unless it is nil.
func (n *wktNode) adopt(child *wktNode) {
	if child != nil {
		n.children = append(n.children, child)
	}
}
