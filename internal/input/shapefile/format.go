// Package shapefile reads Esri Shapefiles.
package shapefile

import (
	"bytes"
	"errors"
	"io/fs"
	"os"

	"github.com/smcgeo/smcgeo/internal/input/source"
)

// Format is a .shp file, with the .shx, .dbf, .cpg and .prj beside it in any letter
// case, each of which may be missing. A deleted row is no record, though positions
// count it.
var Format = source.Format{
	Sniff: func(head []byte) bool { return bytes.HasPrefix(head, []byte(shapefileMagic)) },
	Open:  open,
}

const shapefileMagic = "\x00\x00\x27\x0a"

func open(c source.Content, o source.Options) (r source.Reader, err error) {
	if c.Folder == nil {
		err = c.Scratch.WithPath(c.In, func(path string) error {
			r, err = openIn(loneFile{path}, "piped.shp", o)
			return err
		})
		return r, err
	}
	if !fs.ValidPath(c.Name) {
		return nil, errors.New("the Shapefile's name cannot be used to find its other parts\nhint: rename them all with plain letters")
	}
	return openIn(c.Folder, c.Name, o)
}

func openIn(folder fs.FS, name string, o source.Options) (source.Reader, error) {
	d := &shapefile{files: &siblings{fsys: folder, name: name}}
	if err := d.open(d.files, o); err != nil {
		return nil, errors.Join(err, d.Close())
	}
	return d, nil
}

func (d *shapefile) Close() (err error) {
	for _, file := range d.files.opened {
		err = errors.Join(err, file.Close())
	}
	return err
}

func (d *shapefile) About() source.About {
	a := source.About{System: d.declared}
	if t := d.table; t != nil {
		if a.Columns = t.names; t.id >= 0 {
			a.IDColumn = t.names[t.id]
		}
	}
	return a.WithFacts("Shapefile")
}

func (d *shapefile) Select(columns []source.Column) (err error) {
	if d.table != nil {
		d.table.selected, err = source.FindAll(columns, d.table.names)
	} else if len(columns) > 0 {
		err = noTable(columns[0])
	}
	return err
}

// A loneFile is a folder that holds only piped.shp.
type loneFile struct{ path string }

func (l loneFile) Open(name string) (fs.File, error) {
	if name != "piped.shp" {
		return nil, fs.ErrNotExist
	}
	return os.Open(l.path)
}

func (loneFile) ReadDir(string) ([]fs.DirEntry, error) { return nil, nil }
