package transport

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/internal/problem"
)

func wantMismatch(t *testing.T, err error, want MismatchError) {
	t.Helper()
	if got, ok := errors.AsType[*MismatchError](err); !ok || *got != want {
		t.Errorf("got %v, want %v", err, &want)
	}
	wantKind(t, err, problem.ErrMismatch)
}

func TestAgreeSwapsExtras(t *testing.T) {
	a, b := pair(t, patient, patient)
	shared := []Setting{{"job", "hull"}, {"--bbox", ""}}
	var atA, atB []Setting
	mustTogether(t,
		func() (err error) { atA, err = a.Agree(shared, []Setting{{"role", "alice"}}); return err },
		func() (err error) {
			atB, err = b.Agree(shared, []Setting{{"role\a", "b\x1bob"}, {"n", "3"}})
			return err
		})
	if !slices.Equal(atA, []Setting{{"role", "bob"}, {"n", "3"}}) || !slices.Equal(atB, []Setting{{"role", "alice"}}) {
		t.Errorf("got %q and %q", atA, atB)
	}
	aSent, aReceived := a.Traffic()
	if aSent-listenerBytes != aReceived-dialerBytes {
		t.Error("the size of the message depends on the settings")
	}
}

func TestAgreeNamesTheFirstDifferenceOnBothSides(t *testing.T) {
	for _, test := range []struct {
		a, b []Setting
		want MismatchError
	}{
		{
			[]Setting{{"job", "hull"}, {"--reveal", "own"}, {"--to", "both"}},
			[]Setting{{"job", "hull"}, {"--reveal", "all"}, {"--to", "bob"}},
			MismatchError{"--reveal", "own", "all"},
		},
		{
			[]Setting{{"job", "hull"}},
			[]Setting{{"job", "\x1b[2J\r\n\u202e\u009bann"}},
			MismatchError{"job", "hull", "[2Jann"},
		},
		{
			[]Setting{{"job", "hull"}},
			[]Setting{{"job", "hull"}, {"--to", ""}},
			MismatchError{"the list of settings", "", "--to"},
		},
	} {
		a, b := pair(t, patient, patient)
		agree := func(c *Conn, mine []Setting) func() error {
			return func() error {
				_, err := c.Agree(mine, nil)
				return errors.Join(err, c.Close())
			}
		}
		aErr, bErr := together(agree(a, test.a), agree(b, test.b))
		wantMismatch(t, aErr, test.want)
		wantMismatch(t, bErr, MismatchError{test.want.Name, test.want.Theirs, test.want.Ours})
	}
}

func TestMismatchNamesEveryDifference(t *testing.T) {
	ours := []Setting{{"job", "hull"}, {"--crs", "planar"}, {"--reveal", "own"}, {"--bbox", "0,0,1,1"}}
	for _, test := range []struct {
		theirs []Setting
		want   string
	}{
		{
			[]Setting{{"job", "hull"}, {"--crs", "planar"}, {"--reveal", "all"}, {"--bbox", "0,0,1,1"}},
			`the two sides differ in --reveal: "own" here, "all" at the peer
hint: agree on one value, and run both sides again`,
		},
		{
			[]Setting{{"job", "hull"}, {"--crs", "lonlat"}, {"--reveal", "a\x1bll"}, {"--bbox", "0,0,2,2"}},
			`the two sides differ in --crs: "planar" here, "lonlat" at the peer
  and in --reveal: "own" here, "all" at the peer
  and in --bbox: "0,0,1,1" here, "0,0,2,2" at the peer
hint: agree on one value for each, and run both sides again`,
		},
		{
			[]Setting{{"job", "ann"}, {"--crs", "planar"}, {"--metric", "plane"}, {"--to", "bob"}, {"--bbox", "0,0,2,2"}},
			`the two sides differ in job: "hull" here, "ann" at the peer
  and in --bbox: "0,0,1,1" here, "0,0,2,2" at the peer
hint: agree on one value for each, and run both sides again`,
		},
	} {
		if err := compareSettings(ours, test.theirs); err == nil || err.Error() != test.want {
			t.Errorf("got:\n%v\nwant:\n%s", err, test.want)
		}
	}
}

func TestAnotherVersionIsNamedAlone(t *testing.T) {
	ours := []Setting{{"version", "0.3.0"}, {"--bbox", "default"}}
	theirs := []Setting{{"version", "0.2.0"}, {"--bbox", "-180,-90,180,90"}}
	const want = `the two sides differ in version: "0.3.0" here, "0.2.0" at the peer
hint: install the same version on both sides`

	err := compareSettings(ours, theirs)
	wantMismatch(t, err, MismatchError{"version", "0.3.0", "0.2.0"})
	if err.Error() != want {
		t.Errorf("got:\n%v\nwant:\n%s", err, want)
	}
}

func TestAgreeRefusesWhatDoesNotFitOrParse(t *testing.T) {
	a, b := pair(t, patient, patient)
	for _, size := range []int{settingsSize, 1 << 16} {
		if _, err := a.Agree([]Setting{{"--bbox", strings.Repeat("0", size)}}, nil); err == nil {
			t.Errorf("a value of %d bytes was accepted", size)
		}
	}
	must(t, send(b, slices.Repeat([]byte{0xff}, settingsSize)))
	_, err := a.Agree(nil, nil)
	wantError(t, "absurd sizes", err, ErrPeer)
}
