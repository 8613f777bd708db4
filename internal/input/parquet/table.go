package parquet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/columns"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A part is one file of a table. It is open only while it is read.
type part struct {
	name string // within a folder, or empty
	open func() (*file, error)
	// indexes gives, for each column of the table that the file has, its index in the file.
	indexes map[int]int
}

// A table is the rows of some files in turn. It has every column that any of them has.
type table struct {
	parts []part
	about source.About // only the facts and the warnings of the files themselves
	names []string
	bulky map[int]bool // in some file
	total int64

	used     []int // the columns to read
	required []int // those of them that every file must have
	lacking  bool  // there has been a warning that a file lacks another

	file   *file // the open one
	at     int   // its part
	count  int64 // its rows so far
	fields []*field
	row    columns.Row
}

// survey learns the columns, and drops the parts without rows unless all are so. It leaves the first open.
func (t *table) survey() error {
	type identity struct {
		name   string
		repeat int // a file may have two columns of one name
	}
	known := map[identity]int{}
	t.bulky = map[int]bool{}
	for at := 0; at < len(t.parts); {
		if err := t.load(at); err != nil {
			return err
		}
		if t.file.rows == 0 && len(t.parts) > 1 {
			t.release()
			t.parts = slices.Delete(t.parts, at, at+1)
			continue
		}
		indexes, repeats := map[int]int{}, map[string]int{}
		for inFile, c := range t.file.columns {
			id := identity{c.name, repeats[c.name]}
			repeats[c.name]++
			if _, ok := known[id]; !ok {
				known[id], t.names = len(t.names), append(t.names, c.name)
			}
			indexes[known[id]] = inFile
			t.bulky[known[id]] = t.bulky[known[id]] || c.bulky
		}
		t.parts[at].indexes = indexes
		t.total += t.file.rows
		at++
	}
	return t.load(0)
}

// load makes one part the open one.
func (t *table) load(at int) error {
	if t.file != nil && t.at == at {
		return nil
	}
	t.release()
	f, err := t.parts[at].open()
	if err != nil {
		return t.blame(at, err)
	}
	t.file, t.at = f, at
	return nil
}

// blame names the file of a folder that is at fault.
func (t *table) blame(at int, err error) error {
	if name := t.parts[at].name; name != "" {
		return problem.Wrap(err, "file %s", quotePath(name))
	}
	return err
}

func (t *table) release() {
	if t.file != nil && t.file.closer != nil {
		_ = t.file.closer.Close() // it was only read
	}
	t.file, t.fields = nil, nil
}

func (t *table) Close() error {
	t.release()
	return nil
}

func (t *table) Position() string {
	if name := t.parts[t.at].name; name != "" {
		return fmt.Sprintf("file %s, row %d", quotePath(name), t.count)
	}
	return fmt.Sprintf("row %d", t.count)
}

// describe completes what a reader knows.
func (t *table) describe(a source.About) source.About {
	a.Facts, a.Warnings = slices.Concat(a.Facts, t.about.Facts), slices.Concat(a.Warnings, t.about.Warnings)
	a.Empty = t.total == 0
	return a
}

// field returns a new reader of a column in the open file.
func (t *table) field(i int) *field {
	if inFile, ok := t.parts[t.at].indexes[i]; ok {
		return t.file.field(t.file.columns[inFile])
	}
	return new(field)
}

// A sample is the first rows of a table, with blanks in the columns that were not read.
type sample [][][]byte

func (t *table) newSample() sample {
	s := make(sample, min(t.total, columns.SampleSize))
	for row := range s {
		s[row] = make([][]byte, len(t.names))
	}
	return s
}

// fill reads some columns into s.
func (t *table) fill(s sample, indexes []int) error {
	for at := 0; len(s) > 0 && at < len(t.parts); at++ {
		if err := t.load(at); err != nil {
			return err
		}
		rows := min(t.file.rows, int64(len(s)))
		for _, i := range indexes {
			if err := s[:rows].fillColumn(i, t.field(i)); err != nil {
				return t.blame(at, err)
			}
		}
		s = s[rows:]
	}
	return t.load(0)
}

// fillColumn stops early at large values. A column that is past a limit, or of an unknown
// type, is left blank: it is refused only if it is used.
func (s sample) fillColumn(i int, f *field) error {
	const enough = 1 << 20 // bytes
	for row, size := 0, 0; row < len(s) && size < enough && f.unknown == ""; row++ {
		text, _, err := f.read()
		if errors.Is(err, problem.ErrLimit) {
			break
		} else if err != nil {
			return err
		}
		s[row][i] = bytes.Clone(text)
		size += len(text)
	}
	return nil
}

// use says which columns to read, before the first row.
func (t *table) use(indexes []int) {
	t.used = slices.Compact(slices.Sorted(slices.Values(indexes)))
	t.row = columns.Row{Fields: make([][]byte, len(t.names)), Types: make([]source.Type, len(t.names))}
}

// advance reads the next row, or returns io.EOF. The count is 1 in the first row of each file.
func (t *table) advance() (err error) {
	if t.count == t.file.rows {
		if err := t.nextPart(); err != nil {
			return err
		}
	}
	t.count++
	if t.count == 1 {
		if err := t.begin(); err != nil {
			return err
		}
	}
	for k, i := range t.used {
		if t.row.Fields[i], t.row.Types[i], err = t.fields[k].read(); err != nil {
			return err
		}
	}
	return nil
}

func (t *table) nextPart() error {
	for _, f := range t.fields {
		if f.cursor == nil {
			continue
		}
		if err := f.cursor.end(); err != nil {
			return err
		}
	}
	if t.at == len(t.parts)-1 {
		return io.EOF
	}
	t.count = 0
	return t.load(t.at + 1)
}

// begin finds the columns in the open file.
func (t *table) begin() error {
	for _, i := range t.used {
		_, present := t.parts[t.at].indexes[i]
		switch name := fault.Quote(t.names[i]); {
		case present:
		case slices.Contains(t.required, i):
			return problem.BadInput("this file lacks the column %s, which has the places of the others", name).Hint(nameEach)
		case !t.lacking:
			t.lacking = true
			t.about.Warnings = append(t.about.Warnings, fault.Warn("some files lack a column that others have, such as %s, and it is blank in their rows", name))
		}
		t.fields = append(t.fields, t.field(i))
	}
	return nil
}

const nameEach = "name the files one by one in place of their folder"
