// Package mangle loses, repeats and swaps whole records of package transport
// while it lets keep-alives pass. It serves tests only.
package mangle

import (
	"bytes"
	"encoding/binary"
	"io"
)

// A Harm is what happens to a data or end record.
type Harm string

// The harms. A swapped record that no other follows is in effect lost.
const (
	Lose     Harm = "lose"
	LoseRest Harm = "lose the rest" // this record and all after it
	Repeat   Harm = "repeat"
	Swap     Harm = "swap" // with the next
)

// Harms lists every Harm.
var Harms = []Harm{Lose, LoseRest, Repeat, Swap}

// The sizes of what each side sends before its first record.
const (
	ListenerHandshake = 64
	DialerHandshake   = 84
)

// Welcome is the size of the listener's first record, which Conn.Traffic leaves out.
const Welcome = 28

const (
	headerSize = 4
	tagSize    = 16
	kindEnd    = 2 // the last kind that is part of the stream
)

// Reader returns the bytes of source, one direction of a connection that starts
// with a handshake of the given size, with harm done to the record that holds
// the byte at. That offset leaves out keep-alives, as Conn.Traffic does.
func Reader(source io.Reader, handshake int64, harm Harm, at int64) io.Reader {
	return io.MultiReader(io.LimitReader(source, handshake), &reader{source: source, harm: harm, ahead: at - handshake})
}

type reader struct {
	source io.Reader
	harm   Harm
	ahead  int64        // bytes before the one to strike; negative once it has passed
	held   []byte       // a swapped record
	ready  bytes.Buffer // what is to be read
}

func (r *reader) Read(p []byte) (int, error) {
	for r.ready.Len() == 0 {
		record, err := readRecord(r.source)
		if err != nil {
			return 0, err
		}
		if record[0] > kindEnd {
			r.ready.Write(record)
		} else {
			r.pass(record)
		}
	}
	return r.ready.Read(p)
}

// pass makes ready what is to arrive in place of a data or end record.
func (r *reader) pass(record []byte) {
	before := r.ahead
	r.ahead -= int64(len(record))
	struck := before >= 0 && r.ahead < 0
	switch {
	case struck && r.harm == Lose, r.ahead < 0 && r.harm == LoseRest:
	case struck && r.harm == Repeat:
		r.ready.Write(bytes.Repeat(record, 2))
	case struck && r.harm == Swap:
		r.held = record
	default:
		r.ready.Write(append(record, r.held...))
		r.held = nil
	}
}

func readRecord(source io.Reader) ([]byte, error) {
	header := make([]byte, headerSize)
	if _, err := io.ReadFull(source, header); err != nil {
		return nil, err
	}
	record := append(header, make([]byte, int(binary.BigEndian.Uint16(header[1:]))+tagSize)...)
	_, err := io.ReadFull(source, record[headerSize:])
	return record, err
}
