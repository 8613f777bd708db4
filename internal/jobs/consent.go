package jobs

import (
	"cmp"
	"context"
	"errors"
	"io"
	"time"

	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// A verdict is the byte in which a party says whether a run is within its limits.
// The limits themselves stay with it.
type verdict byte

const (
	accepted verdict = iota
	tooMuchTraffic
	tooManyPoints
	tooManyLines
	notAdmitted
)

// consent prices the run, and swaps verdicts with the peer. If either party refuses,
// both get an error that says why.
func (s *Session) consent(ctx context.Context, admit func(*Session) error) error {
	mine, err := s.judge(ctx)
	if mine == accepted && err != nil {
		if errors.Is(err, problem.ErrLimit) {
			_ = s.conn.Finish() // lets the peer come to the same limit
		}
		return err
	}
	if mine == accepted {
		if err = admit(s); err != nil {
			mine = notAdmitted
		}
	}
	theirs, lost := swapVerdicts(s.conn, mine)
	switch {
	case mine != accepted:
	case lost != nil:
		return lost
	case theirs == accepted:
		return nil
	case theirs == tooMuchTraffic:
		err = s.tooCostly("", "the peer's --max-traffic")
	case theirs == tooManyPoints:
		me := s.party.config.Role.party()
		err = problem.OverLimit("this side announces %d %s, more than the peer's --max-peer-points", s.shapes[me].Size, s.party.task.counted(me, s.shapes[me])).
			Hint("ask the peer to raise it, or bring fewer points or a smaller --pad")
	case theirs == tooManyLines:
		err = problem.OverLimit("this side announces %s, more than the peer's --max-peer-lines", s.linesOf(s.party.config.Role.party())).
			Hint("ask the peer to raise it, or bring fewer, or pad them less")
	case theirs == notAdmitted:
		err = problem.OverLimit("the peer's ledger refuses this run: it has reached its limit, or cannot be written").
			Hint("ask the peer, whose own message says which; no private data has moved")
	default:
		return strangePeer(errors.New("it neither accepted the run nor refused it"))
	}
	_ = s.conn.Finish() // lets the peer read the verdict
	return err
}

// exactFor is how long a count goes on past its limit, so that a refusal can say
// by how much.
const exactFor = 500 * time.Millisecond

var errOverLimit = errors.New("the count has passed its limit")

// judge holds the run against this party's limits. The error is the reason for a
// refusal, or else why there is no verdict.
func (s *Session) judge(ctx context.Context) (verdict, error) {
	config, start := s.party.config, time.Now()
	if size, of := s.PeerSize(); config.MaxPeerPoints > 0 && size > config.MaxPeerPoints {
		return tooManyPoints, problem.OverLimit("the peer announces %d %s, more than --max-peer-points %d", size, of, config.MaxPeerPoints).
			Hint("ask the peer why; a great many invented points can map out yours")
	}
	if peer := config.Role.party().Peer(); config.MaxPeerLines > 0 && s.shapes[peer].Lines > config.MaxPeerLines {
		return tooManyLines, problem.OverLimit("the peer announces %s, more than --max-peer-lines %d", s.linesOf(peer), config.MaxPeerLines).
			Hint("ask the peer why; a great many small sites can map out your points")
	}
	var err error
	s.cost, err = count(s.party.task, config.Engine, s.shapes, func(m bb.Machine) error {
		if time.Since(start) > exactFor && m.Cost().Bytes > config.MaxTraffic {
			return errOverLimit
		}
		return cmp.Or(ctx.Err(), s.conn.Err())
	})
	limit := "this side's --max-traffic of " + units.Bytes(config.MaxTraffic)
	switch {
	case errors.Is(err, errOverLimit):
		return tooMuchTraffic, s.tooCostly("at least ", limit)
	case err == nil && s.cost.Bytes > config.MaxTraffic:
		return tooMuchTraffic, s.tooCostly("", limit)
	}
	return accepted, err
}

func (s *Session) linesOf(p bb.Party) string {
	return units.Plural(s.shapes[p].Lines, s.party.config.Job.lineNoun())
}

func (s *Session) tooCostly(bound, limit string) error {
	savings := "--bbox, a coarser --precision or fewer points"
	if s.party.config.Engine == Garbled {
		savings = "--engine mixed, " + savings
	}
	return problem.OverLimit("the run would move %s%s, more than %s", bound, units.Bytes(s.cost.Bytes), limit).
		Hint("raise --max-traffic, or cut the cost with %s", savings)
}

func swapVerdicts(conn *transport.Conn, mine verdict) (verdict, error) {
	message := []byte{byte(mine)}
	_, err := conn.Write(message)
	if err = cmp.Or(err, conn.Flush()); err == nil {
		_, err = io.ReadFull(conn, message)
	}
	return verdict(message[0]), err
}
