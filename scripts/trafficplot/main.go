// Trafficplot draws the predicted traffic of the jobs against the number of
// points, as an SVG file named by its argument.
package main

//go:generate go run . ../../docs/traffic.svg

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/smcgeo/smcgeo"
	"github.com/smcgeo/smcgeo/pkg/geo"
)

// The range of the plot, in points on both sides together.
const leastPoints, mostPoints = 64, 65536

// bytesPerPair is the garbled tables that measure and compare one pair of points.
const bytesPerPair = 2300 * 32

// A curve has the traffic at leastPoints and at each doubling up to mostPoints.
type curve struct {
	name, color string
	dashed      bool
	bytes       []float64
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "error:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 1 {
		return errors.New(`trafficplot takes the file to write, as "make generate" gives it`)
	}
	grid, err := geo.NewGrid(geo.Planar, 0, nil)
	if err != nil {
		return err
	}
	allPairs := curve{name: "all pairs", color: "#666666"}
	for n := leastPoints; n <= mostPoints; n *= 2 {
		allPairs.bytes = append(allPairs.bytes, float64(n/2)*float64(n/2)*bytesPerPair)
	}
	curves := []curve{allPairs}
	for _, job := range []struct {
		name  smcgeo.Job
		color string
	}{{smcgeo.ANN, "#0072b2"}, {smcgeo.Hull, "#d55e00"}} {
		for _, method := range []smcgeo.Method{smcgeo.Paper, smcgeo.Fast} {
			bytes, err := predict(smcgeo.Settings{Job: job.name, Method: method, Grid: grid})
			if err != nil {
				return err
			}
			curves = append(curves, curve{fmt.Sprintf("%s, %s", job.name, method), job.color, method == smcgeo.Paper, bytes})
		}
	}
	return os.WriteFile(args[0], draw(curves), 0o644)
}

// predict gives each side half of the points.
func predict(settings smcgeo.Settings) (bytes []float64, err error) {
	for n := leastPoints; n <= mostPoints; n *= 2 {
		half := smcgeo.Size{Points: n / 2}
		cost, err := smcgeo.Estimate(context.Background(), settings, half, half)
		if err != nil {
			return nil, err
		}
		bytes = append(bytes, float64(cost.Bytes))
	}
	return bytes, nil
}
