// Package shapefile reads Esri Shapefiles.
package shapefile

import (
	"bytes"
	"errors"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// Format is a .shp file, with the .shx, .dbf, .cpg and .prj beside it in any letter
// case, each of which may be missing. A deleted row is no record, though positions
// and a warning count it.
var Format = source.Format{
	Sniff: func(head []byte) bool { return bytes.HasPrefix(head, []byte(shapefileMagic)) },
	Open:  open,
}

const shapefileMagic = "\x00\x00\x27\x0a"

func open(c source.Content, o source.Options) (source.Reader, error) {
	d := &shapefile{files: &siblings{fsys: c.Folder, name: c.Name}, file: c.File, shapes: c.In, offset: shapeHeaderSize}
	if err := d.open(o); err != nil {
		_ = d.Close() // the first failure is the one to report
		return nil, err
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
	a := source.About{System: d.declared, Empty: d.empty, Warnings: d.warnings()}
	if t := d.table; t != nil {
		a.Columns = t.names
		if t.id >= 0 {
			a.IDColumn = t.names[t.id]
		}
	}
	return a.WithFacts("Shapefile")
}

func (d *shapefile) warnings() []fault.Warning {
	warnings := d.declared.Warnings()
	if d.deleted > 0 {
		warnings = append(warnings, fault.Warn("left out %d of the shapes, which the .dbf file marks as deleted", d.deleted).
			WithHint("to use every shape, without ids, give a copy of the .shp, .shx and .prj files that has no .dbf beside it"))
	}
	if d.unindexed {
		warnings = append(warnings, fault.Warn("left out the shapes after the last one that the .shx file lists").
			WithHint("to use every shape, without ids, give a copy of the .shp and .prj files that has no .shx or .dbf beside it"))
	}
	return warnings
}

func (d *shapefile) Select(columns []source.Column) (err error) {
	if d.table != nil {
		d.table.selected, err = source.FindAll(columns, d.table.names)
	} else if len(columns) > 0 {
		err = noTable(columns[0])
	}
	return err
}
