package parquet

import (
	"bytes"
	"encoding/base64"
	"errors"

	flatbuffers "github.com/google/flatbuffers/go"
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
	b := bytes.TrimPrefix(message, []byte("\xff\xff\xff\xff"))[lengthSize:]
	found := map[string]arrowType{}
	budget := 16 * len(b) // for the names, since fields may share their children
	var visit func(prefix string, parent flatTable, list int)
	visit = func(prefix string, parent flatTable, list int) {
		at := parent.member(list)
		for i := 0; at != absent && i < parent.VectorLen(at) && budget > 0; i++ {
			field := tableAt(b, parent.Vector(at)+flatbuffers.UOffsetT(i)*flatbuffers.SizeUOffsetT)
			name := prefix + field.text(fieldName)
			budget -= len(name) + 1
			kind := arrowType(field.GetByteSlot(slot(fieldType), 0))
			if kind == arrowDuration || kind == arrowTimestamp && field.child(fieldDetails).text(timestampZone) != "" {
				found[name] = kind
			}
			visit(name+".", field, fieldChildren)
		}
	}
	visit("", tableAt(b, 0).child(messageSchema), schemaFields)
	if budget <= 0 {
		return nil, errors.New("its Arrow schema is not a tree")
	}
	return found, nil
}

// A flatTable gives the members of a table by their positions.
type flatTable struct{ flatbuffers.Table }

const absent = 0 // the offset of a member that was left out

// tableAt returns the table that is pointed to from an offset.
func tableAt(b []byte, at flatbuffers.UOffsetT) flatTable {
	return flatTable{flatbuffers.Table{Bytes: b, Pos: at + flatbuffers.GetUOffsetT(b[at:])}}
}

func slot(position int) flatbuffers.VOffsetT { return flatbuffers.VOffsetT(4 + 2*position) }

func (t flatTable) member(position int) flatbuffers.UOffsetT {
	return flatbuffers.UOffsetT(t.Offset(slot(position)))
}

func (t flatTable) child(position int) flatTable { return tableAt(t.Bytes, t.Pos+t.member(position)) }

func (t flatTable) text(position int) string {
	if at := t.member(position); at != absent {
		return t.String(t.Pos + at)
	}
	return ""
}
