package units

import "testing"

func TestParseBytes(t *testing.T) {
	for text, want := range map[string]int64{
		"1": 1, "12b": 12, "500GB": 500e9, "1.5 tb": 1.5e12, "2MiB": 2 << 20, "1e6": 1e6,
		"": 0, "0": 0, "-1GB": 0, "GB": 0, "5G": 0, "5 furlongs": 0, "NaN": 0, "1e9PB": 0,
	} {
		if got, err := ParseBytes(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("ParseBytes(%q) = %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestFormatUnits(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Bytes(999), "999 B"},
		{Bytes(48_250_001), "48.3 MB"},
		{Bytes(999_999), "1.0 MB"},
		{Bytes(1<<63 - 1), "9.2 EB"},
		{Seconds(0.0001), "1 ms"},
		{Seconds(3.86), "3.9 s"},
		{Seconds(600), "10 min"},
		{Seconds(9000), "2.5 hours"},
		{Seconds(864_000), "10 days"},
		{Plural(1, "point"), "1 point"},
		{Plural(100, "point"), "100 points"},
		{Plural(1_234_567, "point"), "1,234,567 points"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
