package table

import (
	"io"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

// blankFile is the reader of a file with nothing but spaces in it.
type blankFile struct{}

func (blankFile) Select([]source.Column) error { return nil }
func (blankFile) Next(*source.Feature) error   { return io.EOF }
func (blankFile) Position() string             { return "line 1" }
func (blankFile) Close() error                 { return nil }

func (blankFile) About() source.About {
	return source.About{Facts: []source.Fact{{Name: "format", Value: "empty file"}}, Empty: true}
}
