package geopackage

import (
	"context"
	"database/sql"
	"encoding/binary"
	"errors"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A database is one connection to an SQLite file that takes no locks and makes
// no files, so it works in a folder that cannot be written.
type database struct {
	pool *sql.DB
	conn *sql.Conn
}

func openDatabase(path string) (*database, error) {
	path, err := filepath.EvalSymlinks(path)
	if err == nil {
		path, err = filepath.Abs(path)
	}
	if err != nil {
		return nil, fault.FailedRead(err)
	}
	if err := checkWhole(path); err != nil {
		return nil, err
	}
	uri := url.URL{
		Scheme:   "file",
		Path:     "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"),
		RawQuery: "mode=ro&immutable=1&_pragma=trusted_schema(0)&_pragma=cell_size_check(1)",
	}
	db := new(database)
	if db.pool, err = sql.Open("sqlite", uri.String()); err != nil {
		return nil, databaseError(err)
	}
	if db.conn, err = db.pool.Conn(context.Background()); err != nil {
		_ = db.pool.Close() // the first failure is the one to report
		return nil, databaseError(err)
	}
	if _, err := sqlite.Limit(db.conn, sqlite3.SQLITE_LIMIT_LENGTH, fault.MaxRecord); err != nil {
		_ = db.Close() // the first failure is the one to report
		return nil, databaseError(err)
	}
	return db, nil
}

// checkWhole refuses what SQLite would read without complaint: a file cut within
// its last page, or one whose latest changes are still in a log beside it.
func checkWhole(path string) error {
	var header [100]byte
	size, err := readStart(path, header[:])
	if err != nil {
		return fault.FailedRead(err)
	}
	if !strings.HasPrefix(string(header[:]), sqliteMagic) {
		return fault.Damaged("the header is not that of a GeoPackage")
	}
	pageSize := int64(binary.BigEndian.Uint16(header[16:]))
	if pageSize == 1 {
		pageSize = 1 << 16
	}
	if pageSize > 0 && size%pageSize != 0 && size < pageSize*int64(binary.BigEndian.Uint32(header[28:])) {
		return fault.ErrTruncated
	}
	for _, suffix := range []string{"-wal", "-journal"} {
		var first [1]byte
		if _, err := readStart(path+suffix, first[:]); err == nil && first[0] != 0 {
			return problem.BadInput("some changes are still in the %s file beside this one", suffix).
				Hint("close the GeoPackage in the program that edits it, or open and close it there once")
		}
	}
	return nil
}

// readStart fills start from a file, and returns the file's size.
func readStart(path string, start []byte) (size int64, err error) {
	f, err := os.Open(path)
	if err != nil {
		return 0, err
	}
	defer func() { _ = f.Close() }() // only read
	if _, err := io.ReadFull(f, start); err != nil {
		return 0, err
	}
	return f.Seek(0, io.SeekEnd)
}

func (db *database) Close() error { return errors.Join(db.conn.Close(), db.pool.Close()) }

// column returns the results of a query for one column of text.
func (db *database) column(query string, args ...any) ([]string, error) {
	rows, err := db.conn.QueryContext(context.Background(), query, args...)
	if err != nil {
		return nil, databaseError(err)
	}
	var values []string
	for rows.Next() {
		var value string
		if err := rows.Scan(&value); err != nil {
			_ = rows.Close() // the first failure is the one to report
			return nil, databaseError(err)
		}
		values = append(values, value)
	}
	return values, databaseError(rows.Err())
}

// databaseError quotes SQLite's message, which may hold text from the file. It keeps nil.
func databaseError(err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*sqlite.Error](err); ok && e.Code() == sqlite3.SQLITE_TOOBIG {
		return fault.ErrTooLarge
	}
	return fault.Damaged("the GeoPackage is damaged or cut short: %s", fault.QuoteUpTo(100, err.Error()))
}
