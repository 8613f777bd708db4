package bench

import (
	"bufio"
	"encoding/csv"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"testing"
)

// planarFiles writes n points in all, uniform in a square of 100 km.
func planarFiles(b *testing.B, n int) (files [2]string) {
	for side := range files {
		r := rand.New(rand.NewPCG(1, uint64(side)))
		files[side] = writeTable(b, "id,x,y", (n+side)/2, 2, func() (x, y float64) {
			return 1e5 * r.Float64(), 1e5 * r.Float64()
		})
	}
	return files
}

// gpsFiles writes n fixes a side: trips of 1,000 short steps around two cities.
func gpsFiles(b *testing.B, n int) (files [2]string) {
	for side, city := range [2][2]float64{{4.9, 52.37}, {4.48, 51.92}} {
		r := rand.New(rand.NewPCG(2, uint64(side)))
		var lon, lat float64
		fixes := 0
		files[side] = writeTable(b, "id,lon,lat", n, 6, func() (x, y float64) {
			if fixes%1000 == 0 {
				lon, lat = city[0]+0.3*r.NormFloat64(), city[1]+0.2*r.NormFloat64()
			}
			fixes++
			lon, lat = lon+3e-4*r.NormFloat64(), lat+2e-4*r.NormFloat64()
			return lon, lat
		})
	}
	return files
}

// writeTable writes n numbered points to a new CSV file, and returns its path.
func writeTable(b *testing.B, header string, n, decimals int, next func() (x, y float64)) string {
	f, err := os.Create(filepath.Join(b.TempDir(), "points.csv"))
	must(b, err)
	w := bufio.NewWriterSize(f, 1<<16)
	_, err = w.WriteString(header + "\n")
	for id := 1; id <= n && err == nil; id++ {
		x, y := next()
		line := strconv.AppendInt(w.AvailableBuffer(), int64(id), 10)
		line = strconv.AppendFloat(append(line, ','), x, 'f', decimals, 64)
		line = strconv.AppendFloat(append(line, ','), y, 'f', decimals, 64)
		_, err = w.Write(append(line, '\n'))
	}
	must(b, errors.Join(err, w.Flush(), f.Sync(), f.Close()))
	return f.Name()
}

// writeText writes a new CSV file, and returns its path.
func writeText(b *testing.B, text []byte) string {
	path := filepath.Join(b.TempDir(), "table.csv")
	must(b, os.WriteFile(path, text, 0o600))
	return path
}

// scan parses every coordinate of a file from writeTable, and keeps nothing.
func scan(b *testing.B, path string) {
	f, err := os.Open(path)
	must(b, err)
	defer func() { must(b, f.Close()) }()
	r := csv.NewReader(bufio.NewReaderSize(f, 1<<16))
	r.ReuseRecord = true
	_, err = r.Read() // the header
	for err == nil {
		var record []string
		record, err = r.Read()
		for i := 1; i < len(record) && err == nil; i++ {
			_, err = strconv.ParseFloat(record[i], 64)
		}
	}
	if !errors.Is(err, io.EOF) {
		b.Fatal(err)
	}
}
