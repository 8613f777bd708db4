package record

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/smcgeo/smcgeo/pkg/geo"
)

func TestAQueueGivesItsRecordsBackByRow(t *testing.T) {
	const rows, outsider, late = 40, 7, 20
	record := func(row int) Record {
		large := bytes.Repeat([]byte{byte(row)}, queueMemory/(rows/2))
		point := geo.Point{X: uint32(row%2) * (1<<32 - 1), Y: uint32(row)}
		return Record{Row: row, ID: fmt.Append(nil, "id", row)[:row%3], Point: point, Unix: int64(5 - row), Values: [][]byte{large, nil}}
	}
	var q Queue
	defer q.Close()
	for row := 1; row <= rows+1; row++ {
		r := record(row)
		if row > rows {
			r = record(late)
		} else if row == outsider || row == late {
			continue
		}
		if err := q.Add(&r); err != nil {
			t.Fatal(err)
		}
	}
	row := 0
	err := q.Each(t.Context(), []Record{record(outsider)}, func(r *Record) error {
		row++
		if want := record(row); Compare(*r, want) != 0 || r.Unix != want.Unix || !bytes.Equal(r.Values[0], want.Values[0]) {
			t.Errorf("row %d comes back as row %d, at %v", row, r.Row, r.Point)
		}
		return nil
	})
	if err != nil || row != rows || q.earlier == nil {
		t.Errorf("%d rows came back (%v), and a file was used: %v", row, err, q.earlier != nil)
	}
}
