package number

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestStylesReadNumbersAsPeopleSaveThem(t *testing.T) {
	for _, c := range []struct {
		text, currency string
		shows          byte
		want           float64
	}{
		{"1.234,5", "", Comma, 1234.5}, {"1,234.50", "", Point, 1234.5}, {"1.234.567", "", Comma, 1234567},
		{"0,305", "", Comma, 0.305}, {"1234.567", "", Point, 1234.567}, {"1\u202f234,567", "", Comma, 1234.567},
		{"1 234", "", 0, 1234}, {"1’234.50", "", Point, 1234.5}, {"12,34,567", "", Point, 1234567},
		{"−2,5", "", Comma, -2.5}, {"2.50-", "", Point, -2.5}, {"250-", "", 0, -250}, {"(1,234.5)", "", Point, -1234.5},
		{"1,5E+03", "", Comma, 1500}, {"1.200e-3", "", Point, 0.0012}, {"+7", "", 0, 7}, {".5", "", Point, 0.5},
		{"$12.00", "$", Point, 12}, {"-$2", "$", 0, -2}, {"$-2", "$", 0, -2}, {"($2.50)", "$", Point, -2.5},
		{" $ (2.50)", "$", Point, -2.5}, {"$ -", "$", 0, 0}, {"-1.234,50\u00a0€", "€", Comma, -1234.5},
		{"12,50- EUR", "EUR", Comma, -12.5}, {"CHF 1'200", "CHF", 0, 1200}, {"R$ 3,5", "R$", Comma, 3.5},
		{"₹1,00,000", "₹", Point, 100000}, {"Rs. 500", "Rs.", 0, 500}, {"12 zł", "zł", 0, 12},
	} {
		if shows, inDoubt := Shows([]byte(c.text)); shows != c.shows || inDoubt {
			t.Errorf("%q shows %q, in doubt: %t", c.text, shows, inDoubt)
		}
		style := Style{Mark: max(c.shows, Comma), Accounts: true}
		if got, currency, ok := style.Parse([]byte(c.text)); got != c.want || currency != c.currency || !ok {
			t.Errorf("%q was read as %v %q, %t", c.text, got, currency, ok)
		}
	}
	for _, text := range []string{"1.200", "-12,345", "$2,000", "(1.200)"} {
		if _, inDoubt := Shows([]byte(text)); !inDoubt {
			t.Errorf("%q is not in doubt", text)
		}
	}
	for _, text := range []string{"", "-", "$", "90+", "<5", "5N", "12%", "12 km", "5 KWH", "12 CR", "1-2", "--1", "-(1)", "(1", "1,2,3", "12 34", "12.-", "12,-", "1e999"} {
		for _, mark := range []byte{Point, Comma} {
			if got, _, ok := (Style{Mark: mark, Accounts: true}).Parse([]byte(text)); ok {
				t.Errorf("%q was read as %v", text, got)
			}
		}
	}
}

func TestRoundingIsToldFromDecimals(t *testing.T) {
	for v, want := range map[float64]float64{
		0.30000000000000004: 0.3, 19.989999771118164: 19.99, 19.9899997711182: 19.99, 19.9899998: 19.99,
		0.0999999999999943: 0.1, -5.551115123125783e-17: 0, 1234567890.1200001: 1234567890.12,
	} {
		if got := Intended(v); math.Float64bits(got) != math.Float64bits(want) {
			t.Errorf("%v became %v, want %v", v, got, want)
		}
	}
	for _, v := range []float64{0.305, 1234567.891, 654321.125, 1000000.01, 1.0 / 3, 1.5e-12, 0.300000001, 1e300, 16777217} {
		if got := Intended(v); got != v {
			t.Errorf("%v became %v", v, got)
		}
	}
	rng := rand.New(rand.NewPCG(4, 4))
	for range 10_000 {
		a, b := float64(rng.IntN(1e6)), float64(rng.IntN(1e6))
		if single, sum := float64(float32(a/100)), a/100+b/100; Intended(single) != a/100 || Intended(sum) != (a+b)/100 {
			t.Fatalf("%v became %v, and %v became %v", single, Intended(single), sum, Intended(sum))
		}
	}
}

func TestShortest(t *testing.T) {
	for text, want := range map[string]string{
		"1.000000": "1", "-0.000": "0", "19.989999999999998": "19.99", "1.5e3": "1500", "1E2": "100", ".50": "0.5",
		"00501": "00501", "12345678901234567890.0": "12345678901234567890", "": "",
	} {
		if got := Shortest([]byte(text)); string(got) != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}

// A field is read with the mark that it shows and not with the other, and what programs write keeps its value.
func FuzzStyle(f *testing.F) {
	for _, seed := range []string{"($1,234.50)", "1.200", "12,5- EUR", "1e-7", "₹1,00,000"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		point, _, fitsPoint := Style{Mark: Point, Accounts: true}.Parse(text)
		comma, _, fitsComma := Style{Mark: Comma, Accounts: true}.Parse(text)
		mark, inDoubt := Shows(text)
		if (mark != 0) != (fitsPoint != fitsComma) || inDoubt != (fitsPoint && fitsComma && point != comma) {
			t.Errorf("%q is %v, %t or %v, %t, but shows %q, %t", text, point, fitsPoint, comma, fitsComma, mark, inDoubt)
		}
		plain, isPlain := Parse(text)
		if shortest, _ := Parse(Shortest(text)); isPlain && (point != plain || shortest != plain) {
			t.Errorf("%q is %v, but was read as %v and written as %v", text, plain, point, shortest)
		}
	})
}
