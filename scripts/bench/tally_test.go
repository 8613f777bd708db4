package bench

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

// byGroupWithSum are the flags of a side that splits the patients of patientsFile.
var byGroupWithSum = []string{"--by=group", "--sum=visits"}

// BenchmarkTally counts Bob's patients for Alice's sites. A point is one of those counted. Pick
// one by name: some take minutes.
func BenchmarkTally(b *testing.B) {
	const within2km = "--match=within --distance=2km"
	program := build(b)
	scattered := func(b *testing.B) string { return scatteredFiles(b, 2*1000)[0] } // at 2 km they overlap about 5 deep at most
	inSquare := func(n int, km float64) func(*testing.B) string {
		return func(b *testing.B) string { return patientsFile(b, 5, n, square(km)) }
	}
	for _, c := range []struct {
		name, flags string
		sites       func(*testing.B) string
		points      int
		area        geo.Place
		counted     []string
		via         *link
		targetKB    float64
	}{
		{"within", within2km, scattered, 100_000, region, byGroupWithSum, nil, 5},
		{"plain", within2km, scattered, 100_000, region, nil, nil, 3},
		{"million", within2km, scattered, 1_000_000, region, byGroupWithSum, nil, 3.5},
		{"office", within2km, scattered, 1_000_000, region, byGroupWithSum, office, 3.5},
		{"nearest", "--match=nearest", scattered, 100_000, region, byGroupWithSum, nil, 5},
		{"inside", "--match=inside", func(b *testing.B) string { return districtsFile(b, 15, 10, 16) }, 100_000, region, byGroupWithSum, nil, 5},
		{"country", "--match=inside", func(b *testing.B) string { return districtsFile(b, 100, 50, 50) }, 100_000, region, byGroupWithSum, nil, 28},
		{"town", "--match=within --distance=500m", inSquare(20_000, 5), 20_000, square(5), nil, nil, 225},
		{"city", "--match=within --distance=5km", inSquare(5000, 22), 100_000, square(22), nil, nil, 45},
	} {
		b.Run(c.name, func(b *testing.B) {
			inputs := [2][]string{{c.sites(b)}, append([]string{patientsFile(b, 6, c.points, c.area)}, c.counted...)}
			measure(b, func() metrics {
				m := runSides(b, program, c.via, inputs, mixedArgs("tally "+c.flags)...).perPoint(c.points)
				m["target-kB/point"] = c.targetKB
				return m
			})
		})
	}
}

// BenchmarkTable compares a richer table with one of 20 groups and a sum. It gives what that adds for each point.
func BenchmarkTable(b *testing.B) {
	const points = 100_000
	program, patients, sites := build(b), patientsFile(b, 6, points, region), scatteredFiles(b, 2*1000)[0]
	for match, files := range map[string]string{"within --distance=2km": sites, "nearest": sites, "inside": districtsFile(b, 15, 10, 16)} {
		run := func(b *testing.B, counted ...string) metrics {
			return runSides(b, program, nil, [2][]string{{files}, append([]string{patients}, counted...)}, mixedArgs("tally --match="+match)...).perPoint(points)
		}
		b.Run(strings.Fields(match)[0], func(b *testing.B) {
			measure(b, func() metrics {
				usual := run(b, byGroupWithSum...)["kB/point"]
				extra := func(flags string) float64 { return run(b, strings.Fields(flags)...)["kB/point"] - usual }
				return metrics{
					"crossed-kB/point":  extra("--by=visits --cuts=20,40,60 --by=kind --sum=visits"),
					"sum-kB/point":      extra("--by=group --sum=visits --sum=person"),
					"mean-kB/point":     extra("--by=group --sum=visits --mean=visits"),
					"distinct-kB/point": extra("--by=group --sum=visits --distinct=person"),
				}
			})
		})
	}
}

// region is the size in degrees of the box of scatteredFiles.
var region = geo.Place{X: 3, Y: 2}

// square returns the size in degrees of one at the corner of that box.
func square(km float64) geo.Place { return geo.Place{X: km / 70.1, Y: km / 111.2} }

// BenchmarkHerds counts the contacts of each pair of animals in two herds of 20, over a
// fortnight. A point is one of the counted herd's fixes.
func BenchmarkHerds(b *testing.B) {
	const animals, fixesEach = 20, 14 * 24 * 6
	program, herds := build(b), herdFiles(b, animals, fixesEach)
	inputs := [2][]string{{herds[0], "--merge-by=animal"}, {herds[1], "--by=animal", "--sum=activity"}}
	measure(b, func() metrics {
		m := runSides(b, program, nil, inputs, mixedArgs("tally --match=within --distance=50 --time=10m")...).perPoint(animals * fixesEach)
		m["target-kB/point"] = 66
		return m
	})
}

// patientsFile writes n points in 20 groups. They fill a box of that size, from the corner of that of scatteredFiles.
func patientsFile(b *testing.B, seed uint64, n int, size geo.Place) string {
	r := rand.New(rand.NewPCG(seed, 0))
	text := []byte("lon,lat,group,visits,kind,person\n")
	for i := range n {
		text = fmt.Appendf(text, "%.6f,%.6f,g%d,%d,k%d,%d\n", 4+size.X*r.Float64(), 51+size.Y*r.Float64(), r.IntN(20), r.IntN(100), i%4, i/3)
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
