package names

import "testing"

func TestNamesThatLookTheSameAreTheSame(t *testing.T) {
	for name, want := range map[string]string{
		"":                         "",
		"a":                        "a",
		"Old Town\x00\x00":         "Old Town",
		" Old Town\t":              "Old Town",
		"\u00a0Old\u202fTown":      "Old Town",
		"\ufeffOld Town \u200b":    "Old Town",
		"Old\u00ad\u200d Town":     "Old Town",
		"\u202aOld Town\u202c":     "Old Town",
		"E\u0301vry":               "\u00c9vry",
		"E\u200b\u0301vry":         "\u00c9vry",
		"\u1112\u1161\u11ab":       "\ud55c",
		"\u0645\u200c\u062e\u200c": "\u0645\u200c\u062e",
		"m²":                       "m²",
		"\xc9vry":                  "\xc9vry",
	} {
		if got := Normal(name); got != want || string(Normal([]byte(name))) != want || Normal(got) != got {
			t.Errorf("%+q became %+q, want %+q", name, got, want)
		}
	}
}
