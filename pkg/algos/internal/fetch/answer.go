package fetch

import (
	"github.com/smcgeo/smcgeo/pkg/algos/internal/parts"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
)

// A Question is what each of the asker's probes wants to know of its row.
type Question[R bb.Record[R], P bb.Record[P], A bb.Record[A]] struct {
	Table Table[R]
	// Probes are sorted by their Key, which only picks out wires.
	Probes P
	Key    func(P) bb.Word
	// Answer treats each lane alone. It gets some of the probes, beside their rows. source
	// gives the lane of Probes that each comes from, and is nil if no party knows that.
	Answer func(rows R, probes P, source func(lane int) int) A
}

// Ask returns the answer of each probe, at Rest.
func Ask[R bb.Record[R], P bb.Record[P], A bb.Record[A]](m bb.Machine, q Question[R, P, A]) A {
	if size := blockSize(m, bb.Len(q.Table.Keys), bb.Len(q.Probes)); size > 1 {
		return askInBlocks(m, q, size)
	}
	rows := Rows(m, q.Table, q.Key(q.Probes)).Rows
	return answerInParts(m, q, func(lo, hi int) R { return bb.Slice(rows, lo, hi) })
}

// answerInParts answers all the probes. rows gives the rows of those from lo up to hi.
func answerInParts[R bb.Record[R], P bb.Record[P], A bb.Record[A]](m bb.Machine, q Question[R, P, A], rows func(lo, hi int) R) A {
	width := parts.Width(q.Table.Mask(0, nil)) + parts.Width(q.Probes)
	return parts.InRanges(m, bb.Len(q.Probes), width, func(lo, hi int) A {
		return q.Answer(rows(lo, hi), bb.Slice(q.Probes, lo, hi), func(lane int) int { return lo + lane })
	})
}
