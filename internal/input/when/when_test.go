package when

import (
	"errors"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
	"github.com/smcgeo/smcgeo/internal/problem"
)

var typeMarks = map[string]source.Type{
	"number": source.Number, "instant": source.Instant, "local": source.LocalTime,
	"date": source.Date, "clock": source.Clock, "other": source.Other,
}

// addValue takes text, or a typed value such as date=2018-05-13.
func addValue(record *source.Feature, field string) {
	mark, text, _ := strings.Cut(field, "=")
	kind, typed := typeMarks[mark]
	if !typed {
		text = field
	}
	record.Values = append(record.Values, []byte(text))
	record.Types = append(record.Types, kind)
}

// readAll reads a table whose lines are parted by ";" and whose fields by "|".
func readAll(table string, o Options, window time.Duration) (r *Reader, times []string, err error) {
	lines := strings.Split(table, ";")
	names := strings.Split(lines[0], "|")
	about := source.About{Columns: names, Examples: strings.Split(lines[1], "|")}
	if r, err = NewReader(o, Need{Window: window}, about); err != nil {
		return nil, nil, err
	}
	for _, line := range lines[1:] {
		var record source.Feature
		for _, c := range r.Columns() {
			addValue(&record, strings.Split(line, "|")[source.FindNameOrNumber(names, c.Name)])
		}
		unix, err := r.readTime(&record)
		if err != nil {
			return nil, nil, err
		}
		times = append(times, time.Unix(unix, 0).UTC().Format(time.DateTime))
	}
	return r, times, r.Doubt()
}

// expect wants the times in UTC; or "invalid: " and a part of one record's error; or
// "stop: " and a part of any other.
func expect(t *testing.T, table string, o Options, window time.Duration, want string) {
	t.Helper()
	_, times, err := readAll(table, o, window)
	kind, part, wantsError := strings.Cut(want, ": ")
	switch {
	case err == nil && strings.Join(times, ";") == want:
	case err != nil && wantsError && problem.HasHint(err) && strings.Contains(err.Error(), part) && fault.IsInvalid(err) == (kind == "invalid"):
	default:
		t.Errorf("%s with %+v: got %q, %v; want %s", table, o, times, err, want)
	}
}

const (
	exact  = "2018-05-13 14:30:05"
	minute = "2018-05-13 14:30:00"
)

func TestFormsThatNeedNoFlag(t *testing.T) {
	for want, texts := range map[string][]string{
		exact: {"2018-05-13T14:30:05Z", " 2018-05-13 14:30:05.999 ", "2018-05-13t14:30:05,5z", "2018-05-13T16:30:05+02:00",
			"2018-05-13 09:00:05 -0530", "2018-05-13 16:30:05+02", "2018-05-13 14:30:05 UTC", "2018-05-13 16:30:05 GMT+2",
			"2018-05-13T16:30:05+02:00[Europe/Paris]", "20180513T143005Z", "2018-133T14:30:05", "2018-W19-7T14:30:05",
			"2018/05/13 14:30:05", "2018:05:13 14:30:05", "2018-5-13 2:30:05\u202fPM", "13 May 2018 14:30:05", "13MAY2018:14:30:05",
			"May 13, 2018, 2:30:05 pm", "Sun, 13 May 2018 14:30:05 GMT", "13/05/2018 14:30:05", "5/13/2018 14:30:05",
			"1526221805", "1526221805.9", "1526221805999"},
		"2018-05-13 00:05:00":         {"2018-05-13 12:05 AM"},
		"2018-05-14 00:00:00":         {"2018-05-13T24:00:00", "2018-05-13T2400", "2018-05-13T23:59:60Z"},
		"1973-03-03 09:46:40":         {"100000000", "100000000000"},
		"1966-10-31 14:13:19":         {"-100000000.5", "-100000000001"},
		"1500-01-01 00:00:00":         {"1500-01-01T00:00:00Z"},
		"2500-12-31 23:59:59":         {"2500-12-31T23:59:59Z"},
		"invalid: no time":            {"", "NA", " null"},
		"invalid: range":              {"2018", "2018-05", "2018/2019", "2018-05-01/2018-05-03", "2018-05-01/03", "2018-05-01T10:00Z/2018-05-01T11:00Z", "/2018-05-01"},
		"invalid: only good to the d": {"2018-W19-7", "2018-05-13", "13 May 2018"},
		"invalid: only good to the h": {"2018-05-13T14", "2018-05-13 2 PM"},
		"invalid: 1500 and 2500":      {"0001-01-01T00:00:00Z", "9999-12-31 23:59:59"},
		"invalid: calendar":           {"0000-00-00 00:00:00", "2018-02-29 10:00", "2018-05-13 24:01", "2018-05-13 10:60", "31/31/2018 10:00", "2018-05-13 13:30 PM"},
		"invalid: known form":         {"soon", "2018-05-13 14:30:05 or so", "2018-05-13 14:30.5", "1.5e9"},
		"stop: day-first":             {"01/05/2018 14:30", "1.5.2018", "13/05/2018 14:30;05/14/2018 14:30"},
		"stop: two digits":            {"13/05/18 14:30", "13-May-18"},
		"stop: no date":               {"14:30:05", "2:30 PM"},
		"stop: is a number":           {"0", "43233.6", "20180513", "20180513143005", "0513143005"},
		"stop: without punctuation":   {"201805131430", "2018051314", "180513143005;180513143105"},
		"stop: seconds or milli":      {"9999999999;10000000000"},
		"stop: abbreviation":          {"2018-05-13 14:30:05 CST"},
		// The second number shows that the first is no date.
		"2033-12-13 01:55:14;2033-12-13 01:56:39": {"2018051714;2018051799"},
	} {
		for _, text := range texts {
			expect(t, "time;"+text, Options{}, 10*time.Minute, want)
		}
	}
}

func TestGrainAgainstWindow(t *testing.T) {
	for text, grain := range map[string]time.Duration{"2018-05-13": Day, "2018-05-13T00": time.Hour, "2018-05-13T00:00": time.Minute} {
		expect(t, "time;"+text, Options{}, grain, "2018-05-13 00:00:00")
		expect(t, "time;"+text, Options{}, grain-time.Second, "invalid: too coarse")
	}
	expect(t, "time;"+exact, Options{}, 0, exact)
}

func TestFormats(t *testing.T) {
	for _, c := range [][3]string{
		{"%d/%m/%Y %H:%M", "1/5/2018 9:30", "2018-05-01 09:30:00"},
		{"%m/%d/%Y %I:%M:%S %p", "1/5/2018 2:30:05 PM", "2018-01-05 14:30:05"},
		{"%D %T", "05/13/18 14:30:05.25", exact},
		{"%y%m%d%H%M", "6905131430", "1969-05-13 14:30:00"},
		{"%Y%m%d%H%M", "201805131430", minute},
		{"%Y %j %R%z", "2018 133 16:30+0200", minute},
		{"%a %b %e %T.%f %Z %Y", "Sun May 13 14:30:05.120 UTC 2018", exact},
		{"%d %B %Y %H:%M:%S:%f", "13 September 2018 14:30:05:120", "2018-09-13 14:30:05"},
		{"%Y%m%d%H%M%S%f", "2018051314300512", exact},
		{"%Y_%m_%d %H.%M.%S", "2018_05_13 14.30.05", exact},
		{"%F %R", "2018-02-30 10:00", "invalid: calendar"},
		{"%F %H:00 %z", "", "stop: has digits"},
		{"%F %R%%", "2018-05-13 14:30%", minute},
		{"%s", "86400", "1970-01-02 00:00:00"},
		{"%Q", "-1", "1969-12-31 23:59:59"},
		{"%s", "99999999999999999999999", "invalid: 1500 and 2500"},
		{"%Y%m%d", "20180513", "invalid: too coarse"},
		{"%F %H%M%S", "2018-05-13 11500", "invalid: does not fit"},
		{"%Y %j %R", "2018 366 10:00", "invalid: does not fit"},
		{"%d/%m/%Y", "13/05/2018 14:30", "invalid: does not fit"},
		{"%d/%m/%Y %R", "05/13/2018 14:30", "invalid: calendar"},
		{"%d/%M/%Y %H:%M", "", "stop: %M twice"},
		{"%F %I:%M", "", "stop: no AM or PM"},
		{"%H:%M", "", "stop: lacks the year"},
		{"dd/mm/yyyy", "", "stop: lacks the year"},
		{"%F %c", "", "stop: not known"},
		{"%F %", "", "stop: not known"},
	} {
		expect(t, "time;"+c[1], Options{Format: c[0]}, time.Minute, c[2])
	}
}

func TestZones(t *testing.T) {
	const amsterdam = "Europe/Amsterdam"
	for _, c := range [][3]string{
		{amsterdam, "2018-05-13 16:30:05", exact},
		{amsterdam, "2018-05-13T14:30:05Z", exact},
		{amsterdam, "1526221805", exact},
		{amsterdam, "2018-03-25 01:59:59;2018-03-25 03:00:00", "2018-03-25 00:59:59;2018-03-25 01:00:00"},
		{amsterdam, "2018-03-25 02:00:00", "invalid: never came"},
		{amsterdam, "2018-10-28 02:30:00", "invalid: came twice"},
		{amsterdam, "2018-10-28 02:30 CEST;2018-10-28 02:30 CET", "2018-10-28 00:30:00;2018-10-28 01:30:00"},
		{amsterdam, "2018-05-13 16:30 EST", "stop: abbreviation"},
		{amsterdam, "2400-07-01 12:00", "2400-07-01 10:00:00"},
		{"Australia/Lord_Howe", "2018-04-01 01:45", "invalid: came twice"},
		{"Pacific/Apia", "2011-12-30 12:00", "invalid: never came"},
		{"America/Sao_Paulo", "2018-11-04", "2018-11-04 03:00:00"},
		{"+05:45", "2018-05-13 20:15:05", exact},
		{"UTC-3", "2018-05-13 11:30:05", exact},
		{"EST", "", "stop: more than one way"},
		{"Local", "", "stop: more than one way"},
		{"Etc/GMT+2", "", "stop: more than one way"},
		{"Europe/Nowhere", "", "stop: not a known zone"},
	} {
		expect(t, "time;"+c[1], Options{Zone: c[0]}, Day, c[2])
	}
}

func TestColumns(t *testing.T) {
	for table, want := range map[string]string{
		"timestamp|study-local-timestamp|gps-time-to-fix;" + exact + "|2018-05-13 16:30:05|7": exact,

		"BaseDateTime;" + exact:                            exact,
		"# Timestamp;" + exact:                             exact,
		"EVENTDATE;" + exact:                               exact,
		"timestampMs;1526221805000":                        exact,
		"epoch;1526221805":                                 exact,
		"Date Time, GMT+02:00;2018-05-13 16:30:05":         exact,
		"time_local|time_utc;2018-05-13 16:30:05|" + exact: exact,
		"LMT_Date|LMT_Time|UTC_Date|UTC_Time;13.05.2018|16:30:05|13.05.2018|14:30:05": exact,
		"Date|Time;2018-05-13|14:30:05":                                               exact,
		"date|time;2018-05-13 00:00:00|1899-12-30 14:30:05":                           exact,
		"date|time;2018-05-14|1526221805":                                             exact,
		"date|timestamp;2018-05-14|" + exact:                                          exact,
		"datetime|timestamp;2018-05-13T16:30:05+02|" + exact:                          exact,
		"year|month|day|hour|min|sec;2018|5|13.0|14|30|5.5":                           exact,
		"year|month|day|eventTime;2018|5|13|08:30-0600":                               minute,
		"eventDate|eventTime;2018-05-13T16:30:05|16:30+02:00":                         exact,
		"eventDate|eventTime;2018-05-13T14:30:05Z|16:30:05+02:00":                     exact,
		"eventDate|eventTime;2018-05-13T14:30|":                                       minute,
		"eventDate|year|month|day|eventTime;|2018|5|13|14:30":                         minute,

		"eventDate|year|month|day;2018-05-01/2018-05-20|2018|5|1":               "invalid: range",
		"eventDate|eventTime;2018-05-13|10:00/11:00":                            "invalid: range",
		"eventDate|eventTime;2018-05-13|10:00-11:00":                            "invalid: range",
		"year|month|day;2018|5|":                                                "invalid: range",
		"year|month|day|hour;2018|5|13|4":                                       "invalid: good to the hour",
		"date|time;2018-05-13|":                                                 "invalid: good to the day",
		"date|time;|14:30":                                                      "invalid: no time",
		"date|time;2018-05-13|1430":                                             "stop: a number for its time",
		"date|time;2018-05-13 14:30|16:30":                                      "stop: two different times",
		"time|timestamp;2018-05-13 16:30:05|" + exact:                           "stop: differ",
		"date|time|datetime;2018-05-13|16:30|" + exact:                          "stop: differ",
		"eventDate;2018-05-13T00:00:00;2018-05-13T00:00:00;2018-05-14T00:00:00": "stop: bare dates",
		"upload_time|dateIdentified;" + exact + "|" + exact:                     "stop: no column",
	} {
		expect(t, table, Options{}, 10*time.Minute, want)
	}
	for _, c := range []struct {
		table string
		o     Options
		want  string
	}{
		{"time|seen;x|" + exact, Options{Column: "SEEN"}, exact},
		{"a|b;2018-05-13|14:30", Options{Column: "a, b"}, minute},
		{"a,b;" + exact, Options{Column: "a,b"}, exact},
		{"a|b;1|2", Options{Column: "a,"}, "stop: not one column or two"},
		{"date|time;1/5/2018|14:30", Options{Format: "%d/%m/%Y"}, "2018-05-01 14:30:00"},
		{"date|time;130518|143005", Options{Format: "%d%m%y %H%M%S"}, exact},
		{"time (UTC);" + exact, Options{Zone: "Asia/Tokyo"}, exact},
	} {
		expect(t, c.table, c.o, time.Minute, c.want)
	}
}

func TestNotesAndWarnings(t *testing.T) {
	for _, c := range []struct {
		table string
		o     Options
		want  string // empty if nothing is to be said
	}{
		{"time;2018-05-13T14:30:05Z", Options{}, ""},
		{"time;" + exact, Options{}, "1 time with no zone to be in UTC"},
		{"time;" + exact, Options{Zone: "-0330"}, "in UTC-03:30."},
		{"time;2018-05-13;" + exact, Options{}, "1 time good only to the day"},
		{"time;13/05/18", Options{Format: "%d/%m/%y"}, "1969 to 2068"},
		{"time;1526221805", Options{Zone: "Asia/Tokyo"}, "makes no difference"},

		{"time|zone;" + exact + "|31", Options{}, `"zone" may give the zone`},
		{"time|is_pm;2018-05-13 2:30|1", Options{Column: "time"}, `"is_pm" may say whether`},
		{"time|utc_offset;" + exact + "|2", Options{Zone: "Asia/Tokyo"}, `"utc_offset" may give the zone`},
		{"time|timezone;" + exact + "Z|Asia/Tokyo", Options{}, ""},
		{"Time (EST);" + exact, Options{Zone: "America/New_York"}, "went by another name"},
		{"time (seconds since 2000-01-01);579537005", Options{}, `"2000", which was not understood`},
		{"time (seconds since 1970-01-01 UTC);1526221805", Options{}, ""},
		{"Time (UTC, yyyy-mm-dd hh:mm:ss);" + exact, Options{}, ""},
		{"Berlin time;" + exact + "Z", Options{Column: "1"}, ""},
		{"time|shift;2018-05-13T02:30:00Z|PM", Options{}, ""},
		{"time (UTC)|shift;2018-05-13 02:30:00|PM;2018-05-13 13:30:00|AM", Options{}, ""},
		{"time|period;2018-05-13 2:30|pm", Options{}, "Took AM and PM"},
		{"time|ampm;2018-05-13T02:30Z|PM", Options{}, "is not used, though it differs"},
		{"date|time|seconds|sec;2018-05-13|14:30|5|5", Options{}, `"sec" may make the times more exact`},
		{"date;date=2020-01-05;13/05/2020", Options{Format: "%d/%m/%Y"}, "may have swapped"},
	} {
		r, _, err := readAll(c.table, c.o, Day)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(r.Notes(), "\n") + sourcetest.Lines(r.Warnings()); !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s: said %q, want %q", c.table, got, c.want)
		}
	}
}

// Each doubt stops the reading, and the flag that it names settles it.
func TestDoubtsAndTheirRemedies(t *testing.T) {
	utc, first := Options{Zone: "UTC"}, Options{Column: "1"}
	firstInUTC := Options{Column: "1", Zone: "UTC"}
	for _, c := range []struct {
		table           string
		before, settled Options
		flag            string
	}{
		{"time;" + exact + ";" + exact + "Z", Options{}, utc, "--timezone"},
		{"time|timezone;" + exact + "|Asia/Tokyo", Options{}, utc, "--timezone"},
		{"time|zone;" + exact + "|Europe/Paris", Options{}, utc, "--timezone"},
		{"time|;" + exact + "|EST", Options{}, utc, "--timezone"},
		{"time|a;" + exact + "|-05:00", Options{}, utc, "--timezone"},
		{"time|hours_from_utc;" + exact + "|2", Options{}, utc, "--timezone"},
		{"Time (Paris);" + exact, Options{}, utc, "--timezone"},
		{"time_WAT;" + exact, first, firstInUTC, "--timezone"},
		{"time_new_york;" + exact, first, firstInUTC, "--timezone"},
		{"timestamp;1526169600;1526169600;1526256000", Options{}, first, "--time-column"},
		{"session|time;PM|2018-05-13 2:30", Options{}, Options{Column: "time,session"}, "--time-column"},
		{"time|is_pm;2018-05-13 2:30|0", Options{}, first, "--time-column"},
		{"gps_time;1210257023", Options{}, Options{Format: "%s"}, "--time-format"},
	} {
		expect(t, c.table, c.before, time.Hour, "stop: "+c.flag)
		if _, _, err := readAll(c.table, c.settled, time.Hour); err != nil {
			t.Errorf("%s with %+v: %v", c.table, c.settled, err)
		}
	}
	expectAll(t, []example{
		{"date|time (PM);2018-05-13|2:30", Options{}, "stop: every time is PM"},
		{"time|ampm;2018-05-13 11:50|PM;2018-05-13 14:30|PM", Options{}, "stop: half a day"},
		{"date;2020-01-05;13/05/2020", Options{}, "stop: may have swapped"},
		{"time;1970-01-01T00:00:07Z", Options{}, "invalid: --keep-placeholders"},
		{"time;1970-01-01T00:16:40Z", Options{}, "1970-01-01 00:16:40"},
		{"time;7", Options{Format: "%s"}, "1970-01-01 00:00:07"},
	})
}

// What package time writes in a zone reads back as the same moment, unless another
// moment is written alike.
func TestLocalTimesReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"Europe/Dublin", "America/St_Johns", "Australia/Lord_Howe", "Africa/Casablanca"} {
		zone, err := newZone(name)
		if err != nil {
			t.Fatal(err)
		}
		for range 300 {
			_, change := time.Unix(1e8+random.Int64N(15e8), 0).In(zone).ZoneBounds()
			at := change.Add(time.Duration(random.IntN(4*3600)-2*3600) * time.Second)
			want := at.UTC().Format(time.DateTime)
			expect(t, "time;"+at.Format(time.RFC3339), Options{}, 0, want)
			expect(t, "time;"+strconv.FormatInt(at.UnixMilli(), 10), Options{Format: "%Q"}, 0, want)
			for shift := -2 * time.Hour; shift <= 2*time.Hour; shift += 30 * time.Minute {
				if shift != 0 && at.Add(shift).Format(time.DateTime) == at.Format(time.DateTime) {
					want = "invalid: came twice"
				}
			}
			expect(t, "time;"+at.Format(time.DateTime), Options{Zone: name}, 0, want)
		}
	}
}

// Any text gives a time in range, on which package time agrees, or an error with a remedy.
func FuzzRead(f *testing.F) {
	f.Add("2018-05-13T16:30:05.5+02:00", "", "", "time", "")
	f.Add("13 May 2018", "2:30 PM CEST", "PM", "Time (EST)", "")
	f.Add("2018-W19-7", "1526221805000", "", "time [Europe/Paris]", "")
	f.Add("13/05/18", "143005 Z", "", "time, GMT+02:00", "%d/%m/%y %H%M%S %z")
	f.Add("date=2018-05-13", "clock=26:30:00", "am", "time", "%d/%m/%Y %I:%M:%SZ")
	f.Add("2018-05-13 10:00-11:00", "number=1.5e9", "", "time", "")
	f.Fuzz(func(t *testing.T, date, clock, amPM, name, format string) {
		var unix int64
		r, err := NewReader(Options{Column: "1,2", Format: format, Zone: "Europe/Paris"}, Need{Window: Day}, source.About{Columns: []string{"date", name, "period"}})
		if err == nil {
			var record source.Feature
			for _, field := range []string{date, clock, amPM}[:len(r.Columns())] {
				addValue(&record, field)
			}
			unix, err = r.readTime(&record)
		}
		if err != nil {
			if !problem.HasHint(err) || strings.ContainsAny(err.Error(), "\x00\x1b\r") {
				t.Fatalf("a poor error: %q", err)
			}
			return
		}
		if year := time.Unix(unix, 0).UTC().Year(); year < 1499 || year > 2502 {
			t.Fatalf("the year is %d", year)
		}
		if want, err := time.Parse(time.RFC3339, date); err == nil && format+clock+amPM == "" && want.Unix() != unix {
			t.Fatalf("got %d, want %d", unix, want.Unix())
		}
	})
}

// The layouts that are remembered make reading quicker, and change nothing else.
func FuzzMemoryOfLayouts(f *testing.F) {
	f.Add("2018-05-13T16:30:05.5+02:00", "2018-5-13T6:30:05Z")
	f.Add("1430+02", "2018-05")
	f.Add("13 May 2018 2:30 PM CEST", "13 May 2018 2:30 PM GMT+2")
	f.Fuzz(func(t *testing.T, earlier, text string) {
		used := newGrammar(anyTime.forms...)
		used.parse(strings.TrimSpace(earlier))
		got, gotOK := used.parse(strings.TrimSpace(text))
		want, wantOK := newGrammar(anyTime.forms...).parse(strings.TrimSpace(text))
		mayBeSwapped := want.mark != 0 && want.day <= 12 // which is refused in either order
		if gotOK != wantOK || gotOK && got != want && !mayBeSwapped {
			t.Fatalf("got %v, %t; want %v, %t", got, gotOK, want, wantOK)
		}
	})
}

// What is remembered of an unreadable time must not spoil a later one with the same pattern.
func TestUnreadTimesLeaveTheOthersAlone(t *testing.T) {
	var p parser
	for range 2 {
		for _, c := range []struct {
			text string
			want error
		}{
			{"2018-13-45 10:00", errImpossible},
			{"2018-05-13 10:00", nil},
			{"2018-05-13 at 10", errUnknown},
			{"10:00 to 11:00", errRange},
			{"13/05/18", errShortYear},
		} {
			if _, err := p.recognise(c.text); !errors.Is(err, c.want) {
				t.Errorf("%q: got %v, want %v", c.text, err, c.want)
			}
		}
	}
}
