// Package foreign knows the formats that are not read, by their signatures, and
// refuses each with the way to convert it.
package foreign

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// A kind is a format that is not read.
type kind struct {
	is           func(head []byte) bool
	name, remedy string
}

func (k kind) refusal() error { return fault.Foreign(k.name, k.remedy) }

var (
	// Binary takes the raw bytes of a format that is not read, and refuses them.
	Binary = refusing(binaryKinds)
	// Text does so for UTF-8 that no format of XML has taken, binary data included.
	Text = refusing(textKinds)
)

func refusing(kinds []kind) source.Format {
	find := func(head []byte) int { return slices.IndexFunc(kinds, func(k kind) bool { return k.is(head) }) }
	return source.Format{
		Sniff: func(head []byte) bool { return find(head) >= 0 },
		Open: func(c source.Content, _ source.Options) (source.Reader, error) {
			return nil, kinds[find(c.Head)].refusal()
		},
		Layers: true, Tabular: true, // so that the format is blamed, and not a flag
	}
}

// Zip refuses a zip whose members show it to be a document that is not read. It
// returns nil for any other.
func Zip(members []string) error {
	for _, document := range zipKinds {
		if !slices.ContainsFunc(document.members, func(name string) bool { return !slices.Contains(members, name) }) {
			return fault.Foreign(document.name, document.remedy)
		}
	}
	return nil
}
