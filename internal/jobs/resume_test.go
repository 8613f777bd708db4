package jobs

import (
	"errors"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/testing/flaky"
	"github.com/smcgeo/smcgeo/internal/testing/mangle"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

// cutting returns a network that suffers every fault of plan.
func cutting(t *testing.T, plan ...flaky.Fault) network {
	return func(target string) (string, func(), error) {
		link, err := flaky.Start(target, plan...)
		if err != nil {
			return "", nil, err
		}
		return link.Addr, func() {
			_ = link.Close()
			if link.Unreached() > 0 {
				t.Errorf("%d of the faults %v never struck", link.Unreached(), plan)
			}
		}, nil
	}
}

func TestCutsInEveryPhaseChangeNoResult(t *testing.T) {
	leavesNoGoroutine(t)
	dice := rand.New(rand.NewPCG(3, 4))
	for _, tr := range trials(t) {
		want, offsets, _ := tr.survey(t)
		for p, way := range [2]flaky.Way{bb.Alice: flaky.FromTarget, bb.Bob: flaky.FromCaller} {
			for _, at := range offsets[p] {
				inSecondMeeting := flaky.Fault{Way: flaky.Way(dice.IntN(2)), At: dice.Int64N(90)}
				// A sort's traffic varies by chance, so a late offset may not be reached.
				early := flaky.Fault{Way: way, At: max(settingsOffset, min(at, want[p].Stats.BytesSent/2))}
				got, errs := tr.run(forBoth(t.Context()), cutting(t, early, inSecondMeeting), time.Hour, nil)
				if errs != [2]error{} || !sameAnswer(*got[0], *want[0]) || !sameAnswer(*got[1], *want[1]) {
					t.Errorf("%s, cut at %+v and %+v: got %+v and the errors %v", tr.name, early, inSecondMeeting, got, errs)
				}
			}
		}
	}
}

func TestOnlyAWholeResultOutlivesTheLink(t *testing.T) {
	all := trials(t)
	tr := all[len(all)-1] // a hull, whose traffic is fixed
	for p := range tr.configs {
		tr.configs[p].To = ToBob
	}
	want, _, _ := tr.survey(t)
	losingTheEnd := func(from bb.Party) ([2]*Result, [2]error) {
		end := fault{harm(mangle.Lose), from, want[from].Stats.BytesSent - 1}
		return tr.run(forBoth(t.Context()), end.relay, 4*time.Second, nil)
	}
	if got, errs := losingTheEnd(bb.Alice); errs[bb.Bob] != nil || !sameAnswer(*got[bb.Bob], *want[bb.Bob]) {
		t.Errorf("the side with a result got %+v and the error %v", got[bb.Bob], errs[bb.Bob])
	}
	if _, errs := losingTheEnd(bb.Bob); !errors.Is(errs[bb.Alice], transport.ErrPeer) {
		t.Errorf("the side without a result got the error %v", errs[bb.Alice])
	}
}
