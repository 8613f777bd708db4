package jobs

import (
	"fmt"
	"strings"
	"testing"

	bb "github.com/smcgeo/smcgeo/pkg/blackbox"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestAnswersThatRestOnVeryLongChordsAreRefused(t *testing.T) {
	grid, p := world(t, geo.Place{}, geo.Place{X: 170}, geo.Place{X: 180, Y: 9}, geo.Place{X: 130})
	for _, c := range []struct {
		settings Settings
		bobs     []geo.Point
		refused  bool
	}{
		{Settings{Job: Nearest, Metric: Ellipsoid, Reveal: RevealPoint}, p[1:2], false},
		{Settings{Job: Nearest, Metric: Ellipsoid, Reveal: RevealPoint}, p[1:3], true},
		{Settings{Job: Nearest, Metric: Ellipsoid, Reveal: RevealPoint}, p[1:], false},
		{Settings{Job: Nearest, Metric: Sphere, Reveal: RevealPoint}, p[1:3], false},
		{Settings{Job: Nearest, Metric: Ellipsoid, Reveal: RevealDistance, Round: &Length{Value: 500}}, p[1:2], true},
		{Settings{Job: ANN, Metric: Ellipsoid, Reveal: RevealPoint}, p[1:3], true},
		{Settings{Job: Closest, Metric: Ellipsoid, Reveal: RevealPoint}, p[1:2], false},
		{Settings{Job: Closest, Metric: Ellipsoid, Reveal: RevealDistance}, p[1:2], true},
	} {
		c.settings.Grid, c.settings.To = grid, ToAlice
		got, _ := inTheClear(t, 1, c.settings, [2]shape{}, sceneOf(p[:1], c.bobs))
		err := c.settings.refuseTooFar(got[bb.Alice], shape{Size: 1}, shape{Size: len(c.bobs)})
		if strings.Contains(fmt.Sprint(err), "--metric sphere") != c.refused {
			t.Errorf("%s of %d points: %v", nameOf(c.settings), len(c.bobs), err)
		}
	}
}
