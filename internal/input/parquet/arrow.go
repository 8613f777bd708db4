package parquet

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"errors"
)

// Parquet has no type for a duration, and its old kind of timestamp does not say whether it is in
// UTC. Arrow, and so pandas, R and Polars, keep both facts in their own schema among the metadata.
// That is a FlatBuffer, as Arrow's Message.fbs and Schema.fbs describe. These are the positions of
// the members that are needed.
const (
	messageSchema = 2
	schemaFields  = 1
	fieldName     = 0
	fieldType     = 2
	fieldDetails  = 3
	fieldChildren = 5
	timestampZone = 1
)

// An arrowType is a fieldType, by Arrow's own number.
type arrowType byte

const (
	arrowTimestamp arrowType = 10
	arrowDuration  arrowType = 18
)

// arrowTypes returns, by name, the columns that Arrow wrote as durations or as timestamps with a
// zone. Like the library, it panics at an offset that is out of range.
func (f *file) arrowTypes() (map[string]arrowType, error) {
	text, ok := f.Lookup("ARROW:schema")
	if !ok {
		return nil, nil
	}
	message, err := base64.StdEncoding.DecodeString(text)
	if err != nil {
		return nil, err
	}
	return arrowTypesIn(message)
}

func arrowTypesIn(message []byte) (map[string]arrowType, error) {
	const lengthSize = 4
	b := flatBuffer(bytes.TrimPrefix(message, []byte("\xff\xff\xff\xff"))[lengthSize:])
	found := map[string]arrowType{}
	budget := 16 * len(b) // for the names, since fields may share their children
	var visit func(prefix string, list int)
	visit = func(prefix string, list int) {
		for i := 0; i < b.length(list) && budget > 0; i++ {
			field := b.follow(list + 4 + 4*i)
			name := prefix + b.text(b.follow(b.member(field, fieldName)))
			budget -= len(name) + 1
			if kind := b.typeOf(field); kind == arrowDuration || kind == arrowTimestamp && b.hasZone(field) {
				found[name] = kind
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

func (b flatBuffer) typeOf(field int) arrowType {
	if at := b.member(field, fieldType); at != absent {
		return arrowType(b[at])
	}
	return 0
}

// hasZone reports whether a field of timestamps has one. Its values are then in UTC.
func (b flatBuffer) hasZone(field int) bool {
	details := b.follow(b.member(field, fieldDetails))
	return details != absent && b.length(b.follow(b.member(details, timestampZone))) > 0
}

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
