package bench

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

// byGroupWithSum are the flags of a side that splits the patients of patientsFile.
var byGroupWithSum = []string{"--by=group", "--sum=visits"}

// BenchmarkTally counts Bob's patients for Alice's sites, under the mixed engine. A point
// is one of those counted. At 2 km, the discs of 1,000 sites overlap about 5 deep at most.
func BenchmarkTally(b *testing.B) {
	program, sites := build(b), scatteredFiles(b, 2*1000)[0]
	for _, c := range []struct {
		name     string
		points   int
		counted  []string
		targetKB float64
	}{
		{"within", 100_000, byGroupWithSum, 60},
		{"plain", 100_000, nil, 25},
		{"million", 1_000_000, byGroupWithSum, 60},
	} {
		b.Run(c.name, func(b *testing.B) {
			inputs := [2][]string{{sites}, append([]string{patientsFile(b, c.points)}, c.counted...)}
			measure(b, func() metrics {
				m := runSides(b, program, nil, inputs, mixedArgs("tally --match=within --distance=2km")...).perPoint(c.points)
				m["target-kB/point"] = c.targetKB
				return m
			})
		})
	}
}

// BenchmarkTallyExtra compares a tally, by 20 groups and with a sum, with the job that only
// finds each point's site or zone.
func BenchmarkTallyExtra(b *testing.B) {
	const points = 100_000
	program, patients := build(b), patientsFile(b, points)
	for _, c := range []struct{ match, alone, sites string }{
		{"nearest", "nearest --to=bob", scatteredFiles(b, 2*1000)[0]},
		{"inside", "inside", districtsFile(b, 15, 10, 16)},
	} {
		b.Run(c.match, func(b *testing.B) {
			inputs := [2][]string{{c.sites}, append([]string{patients}, byGroupWithSum...)}
			measure(b, func() metrics {
				alone := runJob(b, program, nil, [2]string{c.sites, patients}, mixedArgs(c.alone)...).perPoint(points)
				m := runSides(b, program, nil, inputs, mixedArgs("tally --match="+c.match)...).perPoint(points)
				m["extra-kB/point"], m["target-extra-kB/point"] = m["kB/point"]-alone["kB/point"], 5
				return m
			})
		})
	}
}

// BenchmarkHerds counts the contacts of each pair of animals in two herds of 20, over a
// fortnight. A point is one of the counted herd's fixes.
func BenchmarkHerds(b *testing.B) {
	const animals, fixesEach = 20, 14 * 24 * 6
	program, herds := build(b), herdFiles(b, animals, fixesEach)
	inputs := [2][]string{{herds[0], "--merge-by=animal"}, {herds[1], "--by=animal", "--sum=activity"}}
	measure(b, func() metrics {
		m := runSides(b, program, nil, inputs, mixedArgs("tally --match=within --distance=50 --time=10m")...).perPoint(animals * fixesEach)
		m["target-kB/point"] = 150
		return m
	})
}

// patientsFile writes n points in the box of scatteredFiles, in 20 groups.
func patientsFile(b *testing.B, n int) string {
	r := rand.New(rand.NewPCG(6, 0))
	text := []byte("lon,lat,group,visits\n")
	for range n {
		text = fmt.Appendf(text, "%.6f,%.6f,g%d,%d\n", 4+3*r.Float64(), 51+2*r.Float64(), r.IntN(20), r.IntN(100))
	}
	return writeText(b, text)
}

// herdFiles writes two herds that wander together, with a fix every ten minutes. An animal
// is typically 40 m from their middle.
func herdFiles(b *testing.B, animals, fixesEach int) (files [2]string) {
	const east, north = 68_000, 111_000 // metres in a degree
	r := rand.New(rand.NewPCG(7, 0))
	texts := [2][]byte{[]byte("animal,time,lon,lat,activity\n"), []byte("animal,time,lon,lat,activity\n")}
	var x, y, heading float64
	for step := range fixesEach {
		heading += r.NormFloat64() / 2
		x, y = x+60*math.Sin(heading), y+60*math.Cos(heading)
		for n := range 2 * animals {
			side, second := n%2, 1_700_000_000+600*step+r.IntN(60)
			lon, lat := 5+(x+30*r.NormFloat64())/east, 52+(y+30*r.NormFloat64())/north
			texts[side] = fmt.Appendf(texts[side], "a%d,%d,%.6f,%.6f,%d\n", n, second, lon, lat, r.IntN(100))
		}
	}
	return [2]string{writeText(b, texts[0]), writeText(b, texts[1])}
}
