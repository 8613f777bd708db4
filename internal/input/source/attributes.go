package source

import (
	"io"
	"slices"
)

// Attributes finds ids and selected columns in a format where each record names
// its own. The first record with a likely id settles that choice for the file.
type Attributes struct {
	options       Options
	names, values []string        // of the current record
	types         []Type          // of its values
	sample        []string        // the names of the first record that had any
	examples      []string        // and its values
	id            string          // the chosen name
	avoided       map[string]bool // names that give way to any other likely id
	selected      []Column
	seen          []bool // for each selected column, some record has had it
	text          []byte // of the latest id and values, end to end
}

// Reset forgets the attributes of the previous record.
func (a *Attributes) Reset() { a.names, a.values, a.types = a.names[:0], a.values[:0], a.types[:0] }

// Wants reports whether an attribute's value may be needed. Until an id is chosen
// every one is, and so the first record can be read before any is selected.
func (a *Attributes) Wants(name string) bool {
	return a.id == "" || isSameName(name, a.id) || a.Selects(name)
}

// Selects reports whether the caller has asked for an attribute.
func (a *Attributes) Selects(name string) bool {
	return slices.ContainsFunc(a.selected, func(c Column) bool { return isSameName(name, c.Name) })
}

// Offer adds an attribute of the current record. Of two with one name, the first counts.
func (a *Attributes) Offer(name, value string) { a.OfferTyped(name, value, Text) }

// OfferTyped is [Attributes.Offer] for a format that knows the value's type.
func (a *Attributes) OfferTyped(name, value string, t Type) {
	if a.Wants(name) {
		a.names, a.values, a.types = append(a.names, name), append(a.values, value), append(a.types, t)
	}
}

// settle chooses the id, if that is still to do and the current record has one.
func (a *Attributes) settle() {
	if a.id != "" {
		return
	}
	if len(a.sample) == 0 {
		a.sample, a.examples = slices.Clone(a.names), slices.Clone(a.values)
	}
	i := FindName(a.names, a.options.IDColumn)
	if a.options.IDColumn == "" {
		i = a.likeliestID()
	}
	if i >= 0 {
		a.id = a.names[i]
	}
}

// Avoid makes attributes the last choice for the id, as those are that hold no label.
func (a *Attributes) Avoid(names map[string]bool) { a.avoided = names }

func (a *Attributes) likeliestID() int {
	names := slices.Clone(a.names)
	for i, name := range names {
		if a.avoided[name] {
			names[i] = ""
		}
	}
	if i := LikeliestID(names); i >= 0 {
		return i
	}
	return LikeliestID(a.names)
}

// fill sets the id and the values of f from the current record.
func (a *Attributes) fill(f *Feature) {
	a.text = a.text[:0]
	if a.id != "" {
		f.ID, _ = a.value(FindName(a.names, a.id))
	}
	for i, c := range a.selected {
		at := FindName(a.names, c.Name)
		value, t := a.value(at)
		f.Values, f.Types, a.seen[i] = append(f.Values, value), append(f.Types, t), a.seen[i] || at >= 0
	}
}

// value returns that of the attribute at an index, which is -1 if there is none.
func (a *Attributes) value(i int) ([]byte, Type) {
	if i < 0 {
		return nil, Text
	}
	start := len(a.text)
	a.text = append(a.text, a.values[i]...)
	return slices.Clip(a.text[start:]), a.types[i]
}

// end returns io.EOF, unless an attribute that the user asked for never came. A
// file with no records cannot show which columns it would have.
func (a *Attributes) end(records bool) error {
	if a.options.IDColumn != "" && a.id == "" {
		return Column{Name: a.options.IDColumn, Flag: "--id-column"}.notAmong(a.sample)
	}
	if i := slices.Index(a.seen, false); i >= 0 && records {
		return a.selected[i].notAmong(a.sample)
	}
	return io.EOF
}
