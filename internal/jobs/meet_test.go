package jobs

import (
	"errors"
	"math"
	"strings"
	"sync"
	"testing"

	"github.com/smcgeo/smcgeo/internal/units"
	"github.com/smcgeo/smcgeo/pkg/geo"
	"github.com/smcgeo/smcgeo/pkg/transport"
)

func TestEachDifferingSettingStopsBothSides(t *testing.T) {
	grid := func(crs geo.CRS, precision, top float64) geo.Grid {
		g, err := geo.NewGrid(crs, precision, &geo.Box{Max: geo.Place{X: top, Y: top}})
		if err != nil {
			t.Fatal(err)
		}
		return g
	}
	for name, change := range map[string]func(*Config){
		"--role":      func(c *Config) { c.Role = Alice },
		"--reveal":    func(c *Config) { c.Reveal = RevealAll },
		"--to":        func(c *Config) { c.To = ToBob },
		"--center":    func(c *Config) { c.Center = &geo.Place{} },
		"--engine":    func(c *Config) { c.Engine = Mixed },
		"--method":    func(c *Config) { c.Method = Paper },
		"job":         func(c *Config) { c.Job = ANN },
		"--crs":       func(c *Config) { c.Grid = grid(geo.Planar, 1, 10) },
		"--precision": func(c *Config) { c.Grid = grid(geo.LonLat, 0.5, 10) },
		"--bbox":      func(c *Config) { c.Grid = grid(geo.LonLat, 1, 11) },
	} {
		configs := both(Settings{Job: Hull, Grid: grid(geo.LonLat, 1, 10)})
		change(&configs[1])
		_, errs := attempt(t, configs, scene{})
		for _, err := range errs {
			if m, ok := errors.AsType[*transport.MismatchError](err); !ok || m.Name != name || !strings.Contains(err.Error(), name) {
				t.Errorf("%s: error %v", name, err)
			}
		}
	}
}

func TestEachDifferingSettingOfOneJobStopsBothSides(t *testing.T) {
	globe, _ := world(t)
	for name, settings := range map[string][2]Settings{
		"--metric":     {{Job: ANN, Grid: globe}, {Job: ANN, Grid: globe, Metric: Plane}},
		"--min-count":  {{Job: Quadtree, Grid: globe, MinCount: 5}, {Job: Quadtree, Grid: globe, MinCount: 6}},
		"--separation": {{Job: WSPD, Grid: globe, MinCount: 5}, {Job: WSPD, Grid: globe, MinCount: 5, Separation: 2.11}},
	} {
		_, errs := attempt(t, [2]Config{both(settings[0])[0], both(settings[1])[1]}, scene{})
		for _, err := range errs {
			if m, ok := errors.AsType[*transport.MismatchError](err); !ok || m.Name != name {
				t.Errorf("%s: error %v", name, err)
			}
		}
	}
}

func TestDeclaredSystemsMustAgree(t *testing.T) {
	globe, _ := world(t)
	for _, c := range []struct {
		alice, bob string
		grid       geo.Grid
	}{{"EPSG:27700", "EPSG:3857", squareGrid(t, 4)}, {"EPSG:27700", "EPSG:4326", globe}} {
		configs := both(Settings{Job: Hull, Grid: squareGrid(t, 4)})
		configs[0].System, configs[1].System, configs[1].Grid = c.alice, c.bob, c.grid
		_, errs := attempt(t, configs, scene{})
		for _, err := range errs {
			if _, ok := errors.AsType[*transport.MismatchError](err); !ok || !strings.Contains(err.Error(), c.alice) || !strings.Contains(err.Error(), c.bob) {
				t.Errorf("%s and %s: error %v", c.alice, c.bob, err)
			}
		}
	}
	odd := strings.Repeat("R\xe9seau\n", 500)
	for _, systems := range [][2]string{{"EPSG:27700", ""}, {odd, odd}} {
		configs := both(Settings{Job: Quadtree, MinCount: 1, Grid: squareGrid(t, 4)})
		configs[0].System, configs[1].System = systems[0], systems[1]
		if _, errs := attempt(t, configs, scene{}); errs != [2]error{} {
			t.Errorf("%.20q: errors %v", systems, errs)
		}
	}
}

func TestTooManyPointsAreRefused(t *testing.T) {
	for job, limit := range map[Job]int{Hull: 50_000_000, ANN: 2_000_000} {
		settings := Settings{Job: job, Grid: squareGrid(t, 4)}
		if _, err := Estimate(t.Context(), settings, Size{Points: limit + 1}, Size{}); err == nil || !strings.Contains(err.Error(), units.Count(limit)) {
			t.Errorf("%s: error %v", job, err)
		}
	}
	party, err := NewParty(both(Settings{Job: Hull, Grid: squareGrid(t, 4)})[0])
	if err != nil {
		t.Fatal(err)
	}
	party.task.(*hullTask).own[0].points = maxHullPoints - 1
	if last, over := party.Add(1, nil, geo.Point{}), party.Add(2, nil, geo.Point{}); last != nil || !errors.Is(over, errTooManyForHull) {
		t.Errorf("errors %v and %v", last, over)
	}
}

func TestMinusZeroIsZero(t *testing.T) {
	if got := numbers(math.Copysign(0, -1), 1e-7); got != "0,0.0000001" {
		t.Errorf("got %s", got)
	}
}

func TestEitherSidesMaxTrafficStopsBoth(t *testing.T) {
	configs := both(Settings{Job: Hull, Grid: squareGrid(t, 8)})
	configs[0].MaxTraffic = 1000
	_, errs := attempt(t, configs, scene{})
	for p, whose := range []string{"this side's --max-traffic", "the peer's --max-traffic"} {
		if errs[p] == nil || !strings.Contains(errs[p].Error(), whose) {
			t.Errorf("error %v, want %s", errs[p], whose)
		}
	}
}

func TestAPeerThatIsTooLargeStopsBothSides(t *testing.T) {
	configs := both(Settings{Job: ANN, Grid: squareGrid(t, 4)})
	configs[0].MaxPeerPoints, configs[1].Pad = 5, 5
	if _, errs := attempt(t, configs, scene{}); errs != [2]error{} {
		t.Errorf("at the limit: errors %v", errs)
	}
	configs[1].Pad = 6
	_, errs := attempt(t, configs, scene{})
	for p, want := range []string{"the peer announces 6 points, more than --max-peer-points 5", "announces 6 points, more than the peer's --max-peer-points\n"} {
		if errs[p] == nil || !strings.Contains(errs[p].Error(), want) {
			t.Errorf("error %v, want %q", errs[p], want)
		}
	}
}

// Whatever the meeting sends, the Disclosure has named beforehand.
func TestTheMeetingSendsOnlyWhatIsDisclosed(t *testing.T) {
	for _, settings := range everyVariant(t, 4) {
		config := Config{Settings: settings, Role: Alice, System: "EPSG:32631", Pad: 7, Slots: 9, MaxTraffic: 123456789, MaxPeerPoints: 4321}
		party, err := newPrepared(t.Context(), config, nil)
		if err != nil {
			t.Fatal(err)
		}
		said := strings.Join(party.Disclosure(), " ")
		if !strings.Contains(said, "--crs EPSG:32631") || strings.Contains(said, "planar") {
			t.Errorf("%s does not call its projection by name: %s", settings.Job, said)
		}
		said += " planar" // which follows from that name
		for _, sent := range append(party.config.list(), party.card().list()...) {
			if sent.Value != unset && sent.Value != "0" && !strings.Contains(said, sent.Value) || sent.Value == "123456789" || sent.Value == "4321" {
				t.Errorf("%s sends %+v, and says: %s", settings.Job, sent, said)
			}
		}
	}
}

func TestIdleParametersAreReported(t *testing.T) {
	for want, c := range map[string]Config{
		"":                          {Settings: Settings{Job: ANN, Method: Fast}, Role: Bob, Slots: 8, Pad: 3},
		"--slots makes no":          {Settings: Settings{Job: Hull}, Role: Alice, Slots: 8},
		"bob's part":                {Settings: Settings{Job: Closest}, Role: Bob, Slots: 8},
		"alice's part":              {Settings: Settings{Job: ANN, Method: Paper}, Role: Alice, Slots: 8},
		"has only the paper method": {Settings: Settings{Job: Quadtree, MinCount: 1, Method: Fast}, Role: Bob},
	} {
		c.Grid = squareGrid(t, 4)
		if got := strings.Join(Ignored(false, c), ""); !strings.Contains(got, want) || (got == "") != (want == "") {
			t.Errorf("%+v: warnings %q, want %q", c, got, want)
		}
	}
}

func TestThePeerIsToldOfARunThatIsNotAdmitted(t *testing.T) {
	refusals := [2]error{errors.New("no room"), nil}
	configs := both(Settings{Job: Hull, Grid: squareGrid(t, 4)})
	var errs [2]error
	var sides sync.WaitGroup
	for p, conn := range connect(t) {
		party, err := newPrepared(t.Context(), configs[p], nil)
		if err != nil {
			t.Fatal(err)
		}
		sides.Go(func() { _, errs[p] = MeetIf(t.Context(), party, conn, func(*Session) error { return refusals[p] }) })
	}
	sides.Wait()
	if !errors.Is(errs[0], refusals[0]) || errs[1] == nil || !strings.Contains(errs[1].Error(), "the peer's ledger refuses") {
		t.Errorf("the sides get %v", errs)
	}
}
