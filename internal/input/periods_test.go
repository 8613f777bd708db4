package input

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/smcgeo/smcgeo/internal/record"
)

func showPeriod(f *Feature) string {
	show := func(unix, open int64) string {
		if unix == open {
			return "open"
		}
		return time.Unix(unix, 0).UTC().Format("01-02 15:04:05")
	}
	return show(f.Period.From, record.Always.From) + " to " + show(f.Period.Until, record.Always.Until)
}

func takesPeriods(o TimeOptions) Options {
	return Options{Use: Use{Times: true, During: true}, Time: o, Period: []string{"from", "until"}}
}

func TestPeriods(t *testing.T) {
	paris := TimeOptions{Zone: "Europe/Paris"}
	for _, c := range []struct {
		ends    string
		options TimeOptions
		want    string // or a part of the error, after "! "
	}{
		{"2024-03-01;2024-03-01", TimeOptions{}, "03-01 00:00:00 to 03-01 23:59:59"},
		{"2024-03-01T08:00Z;2024-03-01T12:00+01:00", TimeOptions{}, "03-01 08:00:00 to 03-01 11:00:00"},
		{"2024-03-01 08:00;2024-03-01", TimeOptions{}, "03-01 08:00:00 to 03-01 23:59:59"},
		{";2024-12-31", TimeOptions{}, "open to 12-31 23:59:59"},
		{"2024-03-01;NA", TimeOptions{}, "03-01 00:00:00 to open"},
		{"2024-03-01;9999-12-31", TimeOptions{}, "03-01 00:00:00 to open"},
		{";", TimeOptions{}, "open to open"},
		{"2024-03-31;2024-03-31", paris, "03-30 23:00:00 to 03-31 21:59:59"},
		{"2024-10-27;2024-10-27", paris, "10-26 22:00:00 to 10-27 22:59:59"},
		// In these zones the clocks changed at midnight.
		{"2018-11-03;2018-11-03", TimeOptions{Zone: "America/Sao_Paulo"}, "11-03 03:00:00 to 11-04 02:59:59"},
		{"2018-02-17;2018-02-17", TimeOptions{Zone: "America/Sao_Paulo"}, "02-17 02:00:00 to 02-18 02:59:59"},
		{"2023-11-04;2023-11-04", TimeOptions{Zone: "America/Havana"}, "11-04 04:00:00 to 11-05 03:59:59"},
		{"01/03/2024;02/03/2024", TimeOptions{Format: "%d/%m/%Y"}, "03-01 00:00:00 to 03-02 23:59:59"},
		{"2024-03-02;2024-03-01", TimeOptions{}, `! line 2: the period ends at "2024-03-01", before it starts`},
		{"2024-03-01;02/03/2024", TimeOptions{}, `! in column "until" leaves it open whether`},
		{"2024-03-01;soon", TimeOptions{}, `! "soon" in column "until" is not a time`},
		{"9999-12-31;", TimeOptions{}, "! is not between the years"},
		{"1970-01-01;", TimeOptions{}, "! --keep-placeholders"},
		{"2024-03-01;2024-03-02T12:00Z", TimeOptions{}, "! only some of the times state a zone"},
		{";2024-03-02 10:00-11:00", TimeOptions{}, "! may be a range of hours"},
		{";2024-10-27 02:30", paris, "! came twice"},
	} {
		got, err := features("x;y;from;until\n1000;2000;"+c.ends, takesPeriods(c.options), nil, showPeriod)
		part, fails := strings.CutPrefix(c.want, "! ")
		if fails && !strings.Contains(fmt.Sprint(err), part) || !fails && (got != c.want || err != nil) {
			t.Errorf("%s: got %s, %v; want %s", c.ends, got, err, c.want)
		}
	}
}

func TestAPeriodThatEndsTooEarlyCanBeSkipped(t *testing.T) {
	options := takesPeriods(TimeOptions{})
	options.SkipInvalid = true
	got, err := features("x;y;from;until\n1000;2000;2024-03-02;2024-03-01\n1000;2000;;", options, nil, showPeriod)
	if got != "open to open" || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestTheDatesOfAGeoPackageLastTheirDay(t *testing.T) {
	content := editedGeoPackage(t, `ALTER TABLE a ADD "from" DATETIME; ALTER TABLE a ADD until DATE;
		UPDATE a SET "from" = '2024-03-01T08:00:00.000Z', until = '2024-03-02'`, "a")
	const want = "03-01 08:00:00 to 03-02 23:59:59"
	if got, err := features(content, takesPeriods(TimeOptions{Zone: "UTC"}), nil, showPeriod); got != want+"; "+want || err != nil {
		t.Errorf("got %s, %v; want %s twice", got, err, want)
	}
}

func TestAPointNeedsItsTimeOfDayToMeetPeriods(t *testing.T) {
	for text, isTooCoarse := range map[string]bool{"2024-03-01": true, "2024-03-01T08Z": true, "2024-03-01 08:30": false} {
		_, err := features("x;y;time\n1000;2000;"+text, Options{Use: Use{Times: true, During: true}}, nil, showPaths)
		if (err != nil) != isTooCoarse || isTooCoarse && !strings.Contains(err.Error(), "a period may hold only a part") {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
