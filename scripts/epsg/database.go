package main

import (
	"database/sql"
	"errors"
	"math"
	"os"
	"strconv"

	_ "modernc.org/sqlite"
)

// A database is proj.db. After an error it answers nothing, and close returns the error.
type database struct {
	sql   *sql.DB
	units map[int]float64 // in metres, radians or 1, by the EPSG's code
	err   error
}

// A record is a row of an answer, by the names of its columns. NULL is empty.
type record map[string]string

func (r record) number(column string) float64 {
	v, _ := strconv.ParseFloat(r[column], 64) // 0 for NULL
	return v
}

func (r record) integer(column string) int { return int(r.number(column)) }

func (r record) flag(column string) bool { return r[column] == "1" || r[column] == "true" }

// The EPSG's codes for the units that need care.
const (
	surveyFoot    = 9003
	degree        = 9102
	grad          = 9105
	packedDegrees = 9110 // DD.MMSSsss
	anyDegree     = 9122
)

func openDatabase(path string) (*database, error) {
	if _, err := os.Stat(path); err != nil {
		return nil, err
	}
	handle, err := sql.Open("sqlite", "file:"+path+"?mode=ro")
	if err != nil {
		return nil, err
	}
	db := &database{sql: handle, units: map[int]float64{}}
	for _, r := range db.query(`SELECT code, conv_factor FROM unit_of_measure WHERE auth_name = 'EPSG'`) {
		db.units[r.integer("code")] = r.number("conv_factor")
	}
	db.units[surveyFoot] = 1200.0 / 3937 // proj.db rounds it
	return db, nil
}

func (db *database) close() error { return errors.Join(db.err, db.sql.Close()) }

func (db *database) query(text string) []record {
	if db.err != nil {
		return nil
	}
	var records []record
	records, db.err = readRecords(db.sql, text)
	return records
}

func readRecords(db *sql.DB, query string) ([]record, error) {
	rows, err := db.Query(query)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }()
	columns, err := rows.Columns()
	if err != nil {
		return nil, err
	}
	cells := make([]sql.NullString, len(columns))
	targets := make([]any, len(columns)) // as Scan demands
	for i := range cells {
		targets[i] = &cells[i]
	}
	var records []record
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return nil, err
		}
		r := record{}
		for i, column := range columns {
			r[column] = cells[i].String
		}
		records = append(records, r)
	}
	return records, rows.Err()
}

// plain returns a length in metres, or a scale as a ratio.
func (db *database) plain(v float64, unit int) float64 { return v * db.units[unit] }

// degrees returns an angle in degrees.
func (db *database) degrees(v float64, unit int) float64 {
	switch unit {
	case degree, anyDegree:
		return v
	case grad:
		return v * 0.9
	case packedDegrees:
		return unpackDegrees(v)
	}
	return v * db.units[unit] * 180 / math.Pi
}

// unpackDegrees reads DD.MMSSsss. It counts in whole numbers, since as a float 10.3 is a
// little under 10 degrees and 30 minutes.
func unpackDegrees(packed float64) float64 {
	const second = 100_000_000
	digits := int64(math.Round(math.Abs(packed) * 10000 * second))
	whole := digits / (10000 * second)
	minutes := digits / (100 * second) % 100
	seconds := float64(digits%(100*second)) / second
	return math.Copysign(float64(whole)+float64(minutes)/60+seconds/3600, packed)
}
