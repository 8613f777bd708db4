package bench

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
)

// BenchmarkRoads counts 100,000 of Bob's patients for Alice's winding roads, which have 20,000 vertices
// in a square of 30 km. To time the planning, 100 of them meet ten times the roads, as densely laid.
func BenchmarkRoads(b *testing.B) {
	program := build(b)
	for _, c := range []struct {
		name, flags      string
		vertices, points int
		targetKB         float64
	}{
		{"within", "--match=within --distance=200m", 20_000, 100_000, 25},
		{"nearest", "--match=nearest", 20_000, 100_000, 100},
		{"large-within", "--match=within --distance=200m", 200_000, 100, 0},
		{"large-nearest", "--match=nearest", 200_000, 100, 0},
	} {
		b.Run(c.name, func(b *testing.B) {
			km := 30 * math.Sqrt(float64(c.vertices)/20_000)
			inputs := [2][]string{{roadsFile(b, c.vertices, km)}, {patientsFile(b, 6, c.points, square(km))}}
			measure(b, func() metrics {
				m := runSides(b, program, nil, inputs, mixedArgs("tally "+c.flags)...).perPoint(c.points)
				m["target-kB/point"] = c.targetKB
				return m
			})
		})
	}
}

// roadsFile writes roads of 100 vertices, 30 m apart, that start in the square of patientsFile.
func roadsFile(b *testing.B, vertices int, km float64) string {
	const each = 100
	r, size, step := rand.New(rand.NewPCG(8, 0)), square(km), square(0.03)
	text := []byte("id,wkt\n")
	for road := range vertices / each {
		lon, lat, heading := 4+size.X*r.Float64(), 51+size.Y*r.Float64(), 2*math.Pi*r.Float64()
		var path []string
		for range each {
			heading += 0.3 * r.NormFloat64()
			lon, lat = lon+step.X*math.Cos(heading), lat+step.Y*math.Sin(heading)
			path = append(path, fmt.Sprintf("%.7f %.7f", lon, lat))
		}
		text = fmt.Appendf(text, "r%d,\"LINESTRING (%s)\"\n", road, strings.Join(path, ","))
	}
	return writeText(b, text)
}

// BenchmarkPeriods gives what periods make of the cost of 100,000 patients in 150 zones.
func BenchmarkPeriods(b *testing.B) {
	const points = 100_000
	program := build(b)
	zones := withColumns(b, districtsFile(b, 15, 10, 16), "from,until", func(row int) string {
		return fmt.Sprintf("2024-%02d-01,2024-%02[1]d-28", 1+row%12)
	})
	patients := withColumns(b, patientsFile(b, 6, points, region), "time", func(row int) string {
		return fmt.Sprintf("2024-%02d-%02dT12:00:00", 1+row%12, 1+row%29)
	})
	measure(b, func() metrics {
		always := runSides(b, program, nil, [2][]string{{zones}, {patients}}, mixedArgs("tally --match=inside")...).perPoint(points)
		m := runSides(b, program, nil, [2][]string{{zones, "--period=from,until"}, {patients}}, mixedArgs("tally --match=inside --during")...).perPoint(points)
		m["times-the-traffic"], m["times-the-time"] = m["kB/point"]/always["kB/point"], m["wall-s"]/always["wall-s"]
		return m
	})
}

// withColumns writes a copy of a table that has some more.
func withColumns(b *testing.B, path, header string, cells func(row int) string) string {
	text, err := os.ReadFile(path)
	must(b, err)
	rows := strings.Split(strings.TrimSpace(string(text)), "\n")
	wider := []byte(rows[0] + "," + header + "\n")
	for i, row := range rows[1:] {
		wider = fmt.Appendf(wider, "%s,%s\n", row, cells(i))
	}
	return writeText(b, wider)
}
