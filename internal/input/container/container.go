// Package container holds what zips, workbooks and Parquet share: each is read out of
// order, is compressed within, and is decoded by a library that may fail.
package container

import (
	"bufio"
	"bytes"
	"fmt"
	"io"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// Open returns all of c for reading in any order. A stream is copied to a
// temporary file first, which c then stands for.
func Open(c *source.Content) (*io.SectionReader, error) {
	if c.File == nil {
		c.Head = bytes.Clone(c.Head)
		copied, err := c.Scratch.Spill(c.In)
		if err != nil {
			return nil, err
		}
		c.File, c.In = copied.File, bufio.NewReader(copied.Content())
	}
	info, err := c.File.Stat()
	if err != nil {
		return nil, fault.Unreadable(err)
	}
	return io.NewSectionReader(c.File, 0, info.Size()), nil
}

// A file or an archive may expand maxExpansion times, or to freeExpansion bytes if that is more.
const (
	maxExpansion  = 500
	freeExpansion = 100 << 20
)

// PastGrowth follows the name of what has passed that limit.
var PastGrowth = fmt.Sprintf("expands more than %d times, past %d MiB, the limit on growth", maxExpansion, freeExpansion>>20)

// ErrExpansion refuses a file that has used up its [Allowance].
var ErrExpansion = problem.OverLimit("the file %s", PastGrowth).Hint("if you trust it, export its points as CSV")

// TooExpanded reports whether so many bytes have passed the limit on growth.
func TooExpanded(packed, unpacked uint64) bool {
	return unpacked > freeExpansion && unpacked/maxExpansion > packed
}

// An Allowance is how many more bytes may come out of a file.
type Allowance int64

// AllowanceFor returns that of a file which the user gave as size bytes, with any archives round it.
func AllowanceFor(size int64) Allowance { return Allowance(max(freeExpansion, maxExpansion*size)) }

// Spend takes n bytes from a, and fails if it had fewer.
func (a *Allowance) Spend(n int64) error {
	if n < 0 || n > int64(*a) {
		return ErrExpansion
	}
	*a -= Allowance(n)
	return nil
}

// Damaged explains a decoder's error, whose text may come from the file. It keeps nil.
func Damaged(format string, err error) error {
	if err == nil {
		return nil
	}
	return fault.Damaged("the %s is damaged or cut short: %s", format, fault.QuoteUpTo(100, err.Error()))
}

// Guard calls a decoder, and returns its error or its panic as [Damaged] does.
func Guard(format string, decode func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = Damaged(format, fmt.Errorf("%v", cause))
		}
	}()
	return Damaged(format, decode())
}
