package main

import (
	"math"

	"github.com/smcgeo/smcgeo/internal/geodesy"
)

var world = geodesy.Area{West: -180, South: -90, East: 180, North: 90}

// commonSize returns the size of what all the areas share. The whole globe has 720.
func commonSize(areas ...geodesy.Area) float64 {
	shared := []geodesy.Area{world}
	for _, area := range areas {
		var next []geodesy.Area
		for _, a := range shared {
			for _, b := range cutAt180(area) {
				both := geodesy.Area{West: max(a.West, b.West), South: max(a.South, b.South), East: min(a.East, b.East), North: min(a.North, b.North)}
				if both.West < both.East && both.South < both.North {
					next = append(next, both)
				}
			}
		}
		shared = next
	}
	var size float64
	for _, a := range shared {
		size += (a.East - a.West) * (math.Sin(a.North*math.Pi/180) - math.Sin(a.South*math.Pi/180))
	}
	return size
}

func cutAt180(a geodesy.Area) []geodesy.Area {
	if a.West <= a.East {
		return []geodesy.Area{a}
	}
	west, east := a, a
	west.East, east.West = 180, -180
	return []geodesy.Area{west, east}
}
