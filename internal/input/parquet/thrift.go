package parquet

import (
	"bufio"
	"encoding/binary"
	"errors"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// The types of Thrift's compact protocol.
const (
	thriftTrue = iota + 1
	thriftFalse
	thriftByte
	thriftInt16
	thriftInt32
	thriftInt64
	thriftDouble
	thriftBinary
	thriftList
	thriftSet
	thriftMap // which Parquet does not use
	thriftStruct
)

var (
	errMetadata     = errors.New("its metadata is not valid")
	errLongMetadata = problem.OverLimit("the file's metadata passes the limit of %d MiB", fault.MaxRecord>>20).
			Hint("write it again with larger row groups, or fewer columns")
)

// A thriftScanner copies one value, and allocates only for bytes that are there.
type thriftScanner struct {
	in   *bufio.Reader
	seen []byte
	err  error // the first
}

func (s *thriftScanner) ReadByte() (c byte, _ error) {
	if s.err == nil && len(s.seen) == fault.MaxRecord {
		s.err = errLongMetadata
	} else if s.err == nil {
		c, s.err = s.in.ReadByte()
		s.seen = append(s.seen, c)
	}
	return c, s.err
}

func (s *thriftScanner) number() uint64 {
	n, err := binary.ReadUvarint(s)
	if err != nil {
		s.err = err
	}
	return n
}

func (s *thriftScanner) repeat(n uint64, kind byte, depth int) {
	for ; n > 0 && s.err == nil; n-- {
		s.skip(kind, depth)
	}
}

func (s *thriftScanner) skip(kind byte, depth int) {
	if depth > fault.MaxDepth {
		s.err = fault.ErrTooDeep
		return
	}
	switch kind {
	case thriftTrue, thriftFalse, thriftByte:
		_, _ = s.ReadByte() // s keeps the error
	case thriftInt16, thriftInt32, thriftInt64:
		s.number()
	case thriftDouble:
		s.repeat(8, thriftByte, depth)
	case thriftBinary:
		s.repeat(s.number(), thriftByte, depth)
	case thriftList, thriftSet:
		header, _ := s.ReadByte()
		n := uint64(header >> 4)
		if n == 15 {
			n = s.number()
		}
		s.repeat(n, header&15, depth+1)
	case thriftStruct:
		for header, err := s.ReadByte(); header != 0 && err == nil; header, err = s.ReadByte() {
			if header>>4 == 0 {
				s.number() // the field's id
			}
			if kind := header & 15; kind != thriftTrue && kind != thriftFalse { // those have no value
				s.skip(kind, depth+1)
			}
		}
	default:
		s.err = errMetadata
	}
}
