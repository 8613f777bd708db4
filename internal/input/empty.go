package input

import (
	"io"

	"github.com/smcgeo/smcgeo/internal/geofile"
)

// An emptyArray is the source for the JSON [], which has no points and says
// nothing of their coordinates.
type emptyArray struct{}

func (emptyArray) next(*feature) error    { return io.EOF }
func (emptyArray) position() string       { return "line 1" }
func (emptyArray) system() geofile.System { return geofile.System{} }
func (emptyArray) facts() []Fact          { return []Fact{{"format", "JSON records"}} }
func (emptyArray) remark() string         { return "" }
