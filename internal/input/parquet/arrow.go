package parquet

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"errors"
)

// Parquet has no type for a duration. Arrow, and so pandas, R and Polars, write one as a whole
// number, and keep their own schema among the metadata. That is a FlatBuffer, as Arrow's
// Message.fbs and Schema.fbs describe. These are the positions of the members that are needed.
const (
	messageSchema = 2
	schemaFields  = 1
	fieldName     = 0
	fieldType     = 2
	fieldChildren = 5

	arrowDuration = 18 // a fieldType
)

// durations returns the names of the columns that Arrow wrote as such. Like the library, it
// panics at an offset that is out of range.
func (f *file) durations() (map[string]bool, error) {
	text, ok := f.Lookup("ARROW:schema")
	if !ok {
		return nil, nil
	}
	message, err := base64.StdEncoding.DecodeString(text)
	if err != nil {
		return nil, err
	}
	return durationsIn(message)
}

func durationsIn(message []byte) (map[string]bool, error) {
	const lengthSize = 4
	b := flatBuffer(bytes.TrimPrefix(message, []byte("\xff\xff\xff\xff"))[lengthSize:])
	found := map[string]bool{}
	budget := 16 * len(b) // for the names, since fields may share their children
	var visit func(prefix string, list int)
	visit = func(prefix string, list int) {
		for i := 0; i < b.length(list) && budget > 0; i++ {
			field := b.follow(list + 4 + 4*i)
			name := prefix + b.text(b.follow(b.member(field, fieldName)))
			budget -= len(name) + 1
			if kind := b.member(field, fieldType); kind != absent && b[kind] == arrowDuration {
				found[name] = true
			}
			visit(name+".", b.follow(b.member(field, fieldChildren)))
		}
	}
	schema := b.follow(b.member(b.number(0), messageSchema))
	visit("", b.follow(b.member(schema, schemaFields)))
	if budget <= 0 {
		return nil, errors.New("its Arrow schema is not a tree")
	}
	return found, nil
}

// A flatBuffer holds tables, lists and texts, each known by its position.
type flatBuffer []byte

const absent = 0 // the position of a member that was left out

func (b flatBuffer) number(at int) int { return int(int32(binary.LittleEndian.Uint32(b[at:]))) }

// member returns the position of one of a table's, from the list of offsets that the table points to.
func (b flatBuffer) member(table, index int) int {
	offsets := b[table-b.number(table):]
	size, entry := int(binary.LittleEndian.Uint16(offsets)), 4+2*index
	if entry >= size || binary.LittleEndian.Uint16(offsets[entry:]) == 0 {
		return absent
	}
	return table + int(binary.LittleEndian.Uint16(offsets[entry:]))
}

// follow returns the position that is pointed to from another.
func (b flatBuffer) follow(at int) int {
	if at == absent {
		return absent
	}
	return at + b.number(at)
}

func (b flatBuffer) length(list int) int {
	if list == absent {
		return 0
	}
	return b.number(list)
}

func (b flatBuffer) text(at int) string { return string(b[at+4:][:b.length(at)]) }
