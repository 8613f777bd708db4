// Epsg writes the tables of internal/crs/geodesy from proj.db, PROJ's copy of the EPSG Dataset
// and of Esri's definitions. Run it from the root of the repository:
//
//	go run ./scripts/epsg /usr/share/proj/proj.db
package main

import (
	"fmt"
	"os"
)

const tableDirectory = "internal/crs/geodesy/tables"

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: go run ./scripts/epsg PROJ.DB")
		os.Exit(2)
	}
	if err := generate(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "epsg:", err)
		os.Exit(1)
	}
}

func generate(path string) error {
	d, err := readDataset(path)
	if err != nil {
		return err
	}
	for _, t := range d.tables() {
		if err := t.write(tableDirectory, d.credit); err != nil {
			return err
		}
	}
	fmt.Println(d.summary())
	return nil
}

// summary counts the current projections of the EPSG, as the manual quotes them.
func (d *dataset) summary() string {
	var all, covered, unshifted int
	for _, s := range d.systems {
		if s.deprecated || s.isEsri() || s.projection.Method == "" {
			continue
		}
		all++
		if isCovered(s.projection.Method) {
			covered++
		}
		if s.datum.Code != wgs84 && len(shiftsFor(s.datum, s.area)) == 0 {
			unshifted++
		}
	}
	return fmt.Sprintf("%d current projections: %d have a known method, and %d have no shift", all, covered, unshifted)
}
