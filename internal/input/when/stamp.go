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

	dated        bool
	hasAMPM      bool // it was written with AM or PM, which its hour includes
	zoned        bool
	offset       int    // seconds east of UTC, if zoned
	abbreviation string // of a zone, such as CEST, if not
}

func stampOfUnix(unix int64) stamp {
	t := time.Unix(unix, 0).UTC()
	s := stamp{hour: t.Hour(), minute: t.Minute(), second: t.Second(), grain: time.Second, zoned: true}
	s.setDate(t)
	return s
}

func (s *stamp) setDate(t time.Time) {
	year, month, day := t.Date()
	s.year, s.month, s.day, s.dated = year, int(month), day, true
}

func date(year, month, day int) time.Time {
	return time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
}

// clock returns the seconds since midnight.
func (s *stamp) clock() int64 { return int64(s.hour*3600 + s.minute*60 + s.second) }

// wall returns what the Unix time would be if the zone were UTC.
func (s *stamp) wall() int64 { return date(s.year, s.month, s.day).Unix() + s.clock() }

// exists reports whether the calendar and the clock have s. A leap second and
// 24:00 do exist, and count as the moment that follows.
func (s *stamp) exists() bool {
	isMonth := 1 <= s.month && s.month <= 12
	isDay := 1 <= s.day && (s.day <= 28 || date(s.year, s.month, s.day).Day() == s.day)
	isHour := s.hour < 24 || s.clock() == secondsADay
	onCalendar := !s.dated || isMonth && isDay
	return onCalendar && isHour && s.minute < 60 && s.second <= 60
}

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

// setAMPM takes the hour to be on a clock of 12, and reports whether it can be.
func (s *stamp) setAMPM(pm bool) bool {
	ok := s.hour <= 12
	s.hour, s.hasAMPM = s.hour%12, true
	if pm {
		s.hour += 12
	}
	return ok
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
