package number

import (
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

var decimalNumber = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

func checkNumber(t *testing.T, text string) {
	t.Helper()
	trimmed := strings.Trim(text, " \t")
	want, err := strconv.ParseFloat(trimmed, 64)
	got, ok := Parse([]byte(text))
	if ok != (err == nil && decimalNumber.MatchString(trimmed)) || ok && math.Float64bits(got) != math.Float64bits(want) {
		t.Fatalf("parseNumber(%q) = %v, %v; ParseFloat gives %v, %v", text, got, ok, want, err)
	}
}

func TestParseNumberAgainstStrconv(t *testing.T) {
	const alphabet = "01234567890123456789012345678901234567899999000...-+e_ "
	rng := rand.New(rand.NewPCG(2, 2))
	for range 100_000 {
		text := make([]byte, rng.IntN(21))
		for i := range text {
			text[i] = alphabet[rng.IntN(len(alphabet))]
		}
		checkNumber(t, string(text))
	}
}

func TestNotations(t *testing.T) {
	for text, want := range map[string]float64{
		"−2,35": -2.35, "\u00a02.35\u00a0": 2.35, "2,35e1": 23.5, "512 345,5": 512345.5, "512,345.5": 512345.5,
		"5.123.456": 5123456, "512'345": 512345, "2°21′00″E": 2.35, "2º21'0''w": -2.35, "S 0° 30'": -0.5, "-0°30'": -0.5,
		"48 51.0 N": 48.85, "48:51:00": 48.85, "48d51'": 48.85, "48,85°": 48.85, "48.85S": -48.85, "N48°50'60\"": 48.85,
	} {
		if got, _, err := (Notation{}).Parse([]byte(text)); got != want || err != nil {
			t.Errorf("%q: got %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"N", "°", "1,", "1,2,3", "48 51", "12:30", "48°61'", "48.5°30'", "-48S", "N48S", "5123456S", "1e", "12 km"} {
		if got, _, err := (Notation{}).Parse([]byte(text)); err == nil {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func FuzzParseNumber(f *testing.F) {
	for _, seed := range []string{
		"", ".", "-", "-.", "-0", "1.", ".5", "1..", "1.2.3", "--1", "1 2", "1e", "1e999", "0x1p4", "1_000",
		"Inf", "-infinity", "NaN", "9007199254740993", "9999999.99999999", "43.930599212646484",
	} {
		f.Add(seed)
	}
	f.Add("48°51′30.5″ N")
	f.Add("−1.234,5")
	f.Fuzz(func(t *testing.T, text string) {
		checkNumber(t, text)
		plain, isPlain := Parse([]byte(text))
		v, a, err := Notation{Degrees: true}.Parse([]byte(text))
		switch {
		case isPlain && (err != nil || v != plain):
			t.Errorf("%q is %v, but was read as %v, %v", text, plain, v, err)
		case err == nil && (math.IsNaN(v) || math.IsInf(v, 0) || !strings.ContainsAny(text, "0123456789")):
			t.Errorf("%q was read as %v", text, v)
		case err == nil && a.Letter != 0 && v != 0 && (v < 0) != (a.Letter == 'S' || a.Letter == 'W'):
			t.Errorf("%q was read as %v, in the wrong hemisphere", text, v)
		}
	})
}

func TestEverySpellingOfNoValueIsFound(t *testing.T) {
	for word := range missing {
		if !IsMissing([]byte(word)) {
			t.Errorf("%q is not taken for missing", word)
		}
	}
}
