package jobs

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/smcgeo/smcgeo/internal/testing/mangle"
	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

const (
	settingsOffset = 1000 // lies in the settings, in either direction
	endRecordSize  = 28
)

// survey runs the trial unharmed. It returns the results, and offsets into what
// each party sends: in its settings, its end record, and records of each phase.
// The offsets of lasts lie in its last record of each phase, which the peer waits for.
func (tr trial) survey(t *testing.T) (results [2]*Result, offsets, lasts [2][]int64) {
	ends := [2]map[string][]int64{{}, {}} // of records, by sender and phase
	var seen [2]int64
	results, errs := tr.run(forBoth(t.Context()), fault{}.relay, time.Hour, func(p bb.Party, received int64) {
		if name := phase(); received > seen[p] {
			ends[p.Peer()][name], seen[p] = append(ends[p.Peer()][name], received), received
		}
	})
	if errs != [2]error{} {
		t.Fatal(errs)
	}
	for _, name := range tr.phases {
		if len(ends[0][name])+len(ends[1][name]) == 0 {
			t.Fatalf("nothing was read in %s", name)
		}
		for _, p := range parties {
			if list := ends[p][name]; len(list) > 0 {
				offsets[p] = append(offsets[p], list[len(list)/2]-1)
				lasts[p] = append(lasts[p], list[len(list)-1]-1)
				if name == inParallel {
					offsets[p] = append(offsets[p], list[len(list)-1]-20)
				}
			}
		}
	}
	for _, p := range parties {
		if slices.Contains(tr.phases, inSetUp) {
			offsets[p] = append(offsets[p], settingsOffset, results[p].Stats.BytesSent-endRecordSize-1, results[p].Stats.BytesSent-1)
		}
	}
	return results, offsets, lasts
}

// recordFaults loses each of a party's last records. The other harms do not
// depend on the phase, so they take turns over the offsets of one trial.
func (tr trial) recordFaults(p bb.Party, offsets, lasts []int64) (faults []fault) {
	for _, at := range lasts {
		faults = append(faults, fault{harm(mangle.Lose), p, at})
	}
	if slices.Contains(tr.phases, inSetUp) {
		for i, at := range offsets {
			faults = append(faults, fault{harm(mangle.Harms[i%len(mangle.Harms)]), p, at})
		}
	}
	return faults
}

func sameAnswer(a, b Result) bool {
	a.Stats, b.Stats = Stats{}, Stats{}
	return reflect.DeepEqual(a, b)
}

// check runs the trial through f, on a link that takes no second call. Only a party that
// has had all but the peer's end record may have a result, and that must be the one it wants.
func (tr trial) check(t *testing.T, f fault, want [2]*Result) {
	// A timeout that runs out early, on a busy machine, is an ErrPeer too.
	results, errs := tr.run(forBoth(t.Context()), f.relay, 500*time.Millisecond, nil)
	for _, p := range parties {
		if err := errs[p]; err != nil {
			if results[p] != nil || !errors.Is(err, transport.ErrPeer) || !strings.Contains(err.Error(), "\nhint: ") {
				t.Errorf("%+v: %s has the result %v and the error %v", f, p, results[p], err)
			}
			continue
		}
		if !sameAnswer(*results[p], *want[p]) {
			t.Errorf("%+v: %s got %+v, and without the fault %+v", f, p, results[p], want[p])
		}
	}
	// The offsets of this sweep are last bytes of records, and a repeat strikes just after its record.
	if to := f.from.Peer(); errs[to] == nil && f.harm != harm(mangle.Repeat) && f.at < results[to].Stats.BytesReceived-endRecordSize {
		t.Errorf("%+v: %s has a result from data that was harmed", f, to)
	}
}

// The runs share the process, among them one unharmed that must not be disturbed.
func TestLastingFaultsInEveryPhaseLeaveNoWrongResult(t *testing.T) {
	if testing.Short() {
		t.Skip("runs dozens of jobs")
	}
	for _, tr := range trials(t) {
		t.Run(tr.name, func(t *testing.T) {
			leavesNoGoroutine(t)
			want, offsets, lasts := tr.survey(t)
			var runs errgroup.Group
			runs.SetLimit(6)
			for _, p := range parties {
				for _, at := range offsets[p] {
					for _, h := range []harm{stallLink, cutLink, flipBit} {
						runs.Go(func() error { tr.check(t, fault{h, p, at}, want); return nil })
					}
				}
				for _, f := range tr.recordFaults(p, offsets[p], lasts[p]) {
					runs.Go(func() error { tr.check(t, f, want); return nil })
				}
			}
			got, errs := tr.run(forBoth(t.Context()), fault{}.relay, time.Hour, nil)
			_ = runs.Wait()
			for _, p := range parties {
				if errs[p] != nil || !sameAnswer(*got[p], *want[p]) {
					t.Errorf("beside the faults, %s got %+v and the error %v", p, got[p], errs[p])
				}
			}
		})
	}
}

func TestCancellingInEveryPhaseEndsBothSides(t *testing.T) {
	leavesNoGoroutine(t)
	for _, tr := range trials(t) {
		for _, name := range tr.phases {
			for _, quitter := range parties {
				contexts := forBoth(t.Context())
				ctx, cancel := context.WithCancel(t.Context())
				contexts[quitter] = ctx
				_, errs := tr.run(contexts, fault{}.relay, time.Hour, func(p bb.Party, _ int64) {
					if p == quitter && phase() == name {
						cancel()
					}
				})
				cancel()
				// What is cancelled in its last step may still get to its end.
				late := name == inReveal
				for p, want := range map[bb.Party]error{quitter: context.Canceled, quitter.Peer(): transport.ErrPeer} {
					if !errors.Is(errs[p], want) && (!late || errs[p] != nil) {
						t.Errorf("%s, %s cancels in %s: %s has the error %v", tr.name, quitter, name, p, errs[p])
					}
				}
			}
		}
	}
}
