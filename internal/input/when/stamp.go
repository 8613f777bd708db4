package when

import (
	"time"
)

// Day is the grain of a bare date.
const Day = 24 * time.Hour

const secondsADay = 24 * 3600

// A stamp is a time as it was written: a date, a time of day or both, and perhaps a zone.
type stamp struct {
	year, month, day     int
	hour, minute, second int
	// grain is the smallest unit written, from a Day to a second.
	grain time.Duration

	// mark parts the numbers of a date that ends with its year, or is 0.
	mark       byte
	monthFirst bool

	dated        bool
	hasAMPM      bool // it was written with AM or PM, which its hour includes
	zoned        bool
	offset       int    // seconds east of UTC, if zoned
	abbreviation string // of a zone, such as CEST, if not
}

func stampOfUnix(unix int64) stamp {
	s := stamp{grain: time.Second, dated: true, zoned: true}
	s.set(time.Unix(unix, 0).UTC())
	return s
}

func (s *stamp) set(t time.Time) {
	year, month, day := t.Date()
	s.year, s.month, s.day = year, int(month), day
	s.hour, s.minute, s.second = t.Clock()
}

func date(year, month, day int) time.Time {
	return time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
}

// clock returns the seconds since midnight.
func (s *stamp) clock() int64 { return int64(s.hour*3600 + s.minute*60 + s.second) }

// wall returns what the Unix time would be if the zone were UTC.
func (s *stamp) wall() int64 { return date(s.year, s.month, s.day).Unix() + s.clock() }

// isTimeZero reports whether s is in the first minute of a day zero, as seen from any zone.
func (s *stamp) isTimeZero() bool { return s.onDayZero() && s.minute == 0 }

// onDayZero reports whether the date is one from which some software counts, and
// so one that it writes when it has none: that of Windows, SQL Server, Excel, SAS,
// Unix or GPS.
func (s *stamp) onDayZero() bool {
	switch s.year*10000 + s.month*100 + s.day {
	case 1601_01_01, 1753_01_01, 1899_12_30, 1899_12_31, 1900_01_01, 1904_01_01, 1960_01_01, 1970_01_01, 1980_01_06:
		return true
	}
	return false
}

// at returns the date of s at the time of day of c, in the zone of c if that has one.
func (s stamp) at(c stamp) stamp {
	c.year, c.month, c.day, c.dated = s.year, s.month, s.day, true
	if !c.zoned && c.abbreviation == "" {
		c.zoned, c.offset, c.abbreviation = s.zoned, s.offset, s.abbreviation
	}
	return c
}

// near reports whether two times differ by less than the coarser of their grains.
func near(a, b int64, grainA, grainB time.Duration) bool {
	return max(a-b, b-a) < int64(max(grainA, grainB)/time.Second)
}
