package when

import (
	"testing"
	"time"
)

type example struct {
	table string
	o     Options
	want  string
}

func expectAll(t *testing.T, examples []example) {
	t.Helper()
	for _, c := range examples {
		expect(t, c.table, c.o, Day, c.want)
	}
}

func TestZoneInHeading(t *testing.T) {
	for _, name := range []string{"Time (Europe/Paris)", "timestamp_Europe/Paris", "Time [+02:00]", "time UTC + 2", "Time (CEST, UTC+0200)"} {
		expect(t, name+";2018-05-13 16:30:05", Options{}, 0, exact)
		expect(t, name+";2018-05-13 16:30:05", Options{Column: "1"}, 0, exact)
	}
	for _, name := range []string{"Timestamp (EST)", "time_est", "TimeEDT", "Time (ET)", "Eastern Time", "Time (GMT/BST)",
		"Date.Time..GMT.04.00", "Time (UTC+5.5)", "Time (America/Nowhere)"} {
		expect(t, name+";2018-05-13 10:30:05", Options{Column: name}, 0, "stop: several zones")
		expect(t, name+";2018-05-13 10:30:05", Options{Column: name, Zone: "America/New_York"}, 0, exact)
		expect(t, name+";"+exact+"Z", Options{Column: name}, 0, exact)
	}
	expectAll(t, []example{
		{"Time (-04:00);2018-05-13 10:30:05", Options{}, exact},
		{"Time (Z);" + exact, Options{Zone: "Asia/Tokyo"}, exact},
		{"Date|Time EST;2018-05-13|9:30:05", Options{}, "stop: several zones"},
		{"time_est|time;2018-05-13 9:30:05|" + exact + "Z", Options{}, exact},
		{"z|+1|time|time_since_fix;1|2|" + exact + "|3", Options{}, exact},
		{"year|month|day|LST_Day|hour|z_min;2018|5|13|28|14|20", Options{}, "2018-05-13 14:00:00"},
	})
}

func TestZoneInFormat(t *testing.T) {
	const paris = "Europe/Paris"
	expectAll(t, []example{
		{"time;13/05/2018 14:30:05Z", Options{Format: "%d/%m/%Y %TZ", Zone: paris}, exact},
		{"time;May 13 14:30:05 UTC 2018", Options{Format: "%b %d %T UTC %Y", Zone: paris}, exact},
		{"time;13/05/2018 09:30:05-05:00", Options{Format: "%d/%m/%Y %T-05:00"}, exact},
		{"time;13/05/2018 16:30:05 +0200", Options{Format: "%d/%m/%Y %T +0200"}, exact},
		{"time;13/05/2018 16:30:05 GMT+0200", Options{Format: "%d/%m/%Y %T GMT%z"}, exact},
		{"time;13/05/2018 16:30:05 CEST", Options{Format: "%d/%m/%Y %T CEST"}, "stop: several zones"},
		{"time;13/05/2018 11:30:00-03:00", Options{Format: "%d/%m/%Y %R:00-03:00"}, minute},
		{"time;13/05/2018 07:30:05.000-0700", Options{Format: "%d/%m/%Y %T.000-0700"}, exact},
		{"time;13/05/2018 14:30:05-00:00", Options{Format: "%d/%m/%Y %T-00:00", Zone: paris}, exact},
		{"time;13/05/2018 15:30:05 WAT", Options{Format: "%d/%m/%Y %T WAT"}, "stop: several zones"},
		{"time;13-05-2018T16-30-00", Options{Format: "%d-%m-%YT%H-%M-00", Zone: paris}, minute},
		{"time;13/05/2018 2:30 PM", Options{Format: "%d/%m/%Y %R PM"}, "stop: in place of %p"},
	})
}

func TestColumnOfAMPM(t *testing.T) {
	expectAll(t, []example{
		{"date|time|AM/PM;2018-05-13|2:30:05|PM;2018-05-13|12:05|am;2018-05-13|12:05|p.m.", Options{}, exact + ";2018-05-13 00:05:00;2018-05-13 12:05:00"},
		{"am_pm|timestamp;PM|2018-05-13 02:30", Options{}, minute},
		{"date|hour|minute|Meridiem;2018-05-13|2|30|PM", Options{}, minute},
		{"date|time|;2018-05-13|2:30|PM", Options{}, minute},
		{"date|time|period;2018-05-13|2:30|summer", Options{}, "2018-05-13 02:30:00"},
		{"date|time|ampm;2018-05-13|14:30|PM;2018-05-13|14:30|;2018-05-13|2:30 PM|PM", Options{}, minute + ";" + minute + ";" + minute},
		{"date|time|ampm;1/5/2018|2:30|PM", Options{Format: "%d/%m/%Y %I:%M"}, "2018-05-01 14:30:00"},
		{"start|start_ampm|end|end_ampm;x|AM|2018-05-13 2:30|PM", Options{Column: "end"}, minute},
		{"start|AM/PM|end|AM/PM;x|AM|2018-05-13 2:30|PM", Options{Column: "end"}, minute},
		{"date|time_am_pm;2018-05-13|2:30 PM", Options{Column: "date,time_am_pm"}, minute},
		{"date|time|ampm;13/5/2018|2:30|PM;13/5/2018|2:30 PM|PM", Options{Format: "%d/%m/%Y %I:%M %p"}, minute + ";" + minute},
		{"ampm|a|b;PM|2018-05-13|2:30", Options{Column: "a,b,ampm"}, minute},
		{"session|a|b;PM|2018-05-13|2:30", Options{Column: "a,b,session"}, minute},
		{"date|time|AM/PM;2018-05-13|2:30|P;2018-05-13|12:05|a", Options{}, minute + ";2018-05-13 00:05:00"},
		{"time;2018-05-13 2:30 p. m.;2018-05-13 12:05 a.\u00a0m.", Options{}, minute + ";2018-05-13 00:05:00"},
		{"time|spam_pm;2018-05-13 2:30|PM", Options{Column: "time"}, "2018-05-13 02:30:00"},
		{"date|time|ampm;2018-05-13|2:30|", Options{}, "invalid: needs an AM or PM"},
		{"date|time|ampm;2018-05-13|14:30|AM", Options{}, "invalid: needs an AM or PM"},
		{"date|time|ampm;2018-05-13|2:30 AM|PM", Options{}, "invalid: needs an AM or PM"},
	})
}

func TestRangeOrOffset(t *testing.T) {
	for want, hours := range map[string][]string{
		"stop: may be a range": {"10:00-11:00", "10:00 -11:00", "10-11", "1000-1100", "22:00-02:00", "22:00-00:00", "12:00-1:00", "9:00am-10:00", "11:00-01:00", "09:30-05:00", "11:00 AM-01:00"},
		"invalid: is a range":  {"14:00-15:00", "10:00 - 11:00", "10:00–11:00", "10:00 to 11:00", "10:00:00-11:00:00"},
		minute:                 {"03:30-1100", "03:30:00-11:00", "03:30 UTC-11:00"},
	} {
		for _, text := range hours {
			expect(t, "time;2018-05-13 "+text, Options{}, Day, want)
		}
	}
	expectAll(t, []example{
		{"date|time;2018-05-13|9:30 AM -05:00", Options{}, minute},
		{"date|time;2018-05-13|10-11", Options{}, "stop: may be a range"},
		{"time;2018-05-13T11:00-01:00", Options{}, "stop: may be a range"},
		{"time;2018-05-13T09:30-05:00", Options{}, minute},
		{"time;2018-05-13T03:30-11:00", Options{}, "stop: may be a range"},
		{"time;2018-05-13T03:30-11:00", Options{Format: "%FT%H:%M%z"}, minute},
		{"time;2018-05-13 03:30-11:00", Options{Format: "%F %H:%M%z"}, minute},
		// The second time is no range, and so shows that the first has an offset.
		{"time;2018-05-13 09:30-05:00;2018-05-13 14:30-05:00", Options{}, minute + ";2018-05-13 19:30:00"},
	})
}

func TestHalfConvertedColumn(t *testing.T) {
	expectAll(t, []example{
		{"date;date=2020-01-05;13/05/2020", Options{}, "stop: swapped the day and the month"},
		{"date;05/13/2020 10:00;local=2020-01-05T10:00:00", Options{}, "stop: swapped the day and the month"},
		{"date;date=2020-05-05;13/05/2020", Options{}, "2020-05-05 00:00:00;2020-05-13 00:00:00"},
		{"date;date=2020-05-01;date=2020-05-20;21/05/2020", Options{}, "2020-05-01 00:00:00;2020-05-20 00:00:00;2020-05-21 00:00:00"},
	})
}

func TestTypedValues(t *testing.T) {
	whole := Options{Format: "%d/%m/%Y %Hh%M", Zone: "UTC"}
	expectAll(t, []example{
		{"time;local=2018-05-13T14:30:05.5;13/05/2018 14h30;instant=2018-05-13T16:30:05+02:00", whole, exact + ";" + minute + ";" + exact},
		{"date|time;date=2018-05-13|14h30;13/05/2018|clock=14:30:05", whole, minute + ";" + exact},
		{"time;local=2018-05-13T16:30:05", Options{Format: "%FT%TZ", Zone: "Europe/Paris"}, exact},
		{"date|time;date=2018-05-13|number=1430", Options{Format: "%F %H%M"}, minute},
		{"time;number=201805131430", Options{Format: "%Y%m%d%H%M"}, minute},
		{"time;number=1.526221805e+09", Options{}, exact},
		{"date|time;date=2018-05-12|clock=38:30:05.25", Options{}, exact},
		// The clocks went forward between the date and the time.
		{"date|time;date=2018-03-24|clock=28:00:00", Options{Zone: "Europe/Paris"}, "2018-03-25 02:00:00"},
		{"date|time;2018-05-13|23:30;2018-05-13|1900-01-01 01:30", Options{}, "stop: past 24:00"},
		{"date|time;date=2018-05-13|clock=1037606:30:00", Options{}, "invalid: on the clock"},
		{"time;clock=38:30:05", Options{}, "stop: no date"},
		{"time;other=1526221805", Options{}, "invalid: a duration"},
		{"date|time;2018-05-13|other=14:30:05", whole, "invalid: a duration"},
		{"year|month|day;2018|other=5|13", Options{}, "invalid: a duration"},
	})
}

func TestFineUnixTimes(t *testing.T) {
	expect(t, "time;1526221805999999;1526221805999999999", Options{}, time.Second, exact+";"+exact)
	expect(t, "time;2018051314300500", Options{}, time.Second, "stop: without punctuation")
}
