package projection

// A series is the coefficients c of the sum c[0] sin 2θ + c[1] sin 4θ + …, which is the
// difference between two kinds of latitude.
type series []float64

// newSeries evaluates a table of polynomials in the third flattening n. Row j gives the
// factors of n^(j+1) and of the higher powers.
func newSeries(n float64, table [][]float64) series {
	s := make(series, len(table))
	lowest := 1.0
	for j, row := range table {
		lowest *= n
		power := lowest
		for _, factor := range row {
			s[j] += factor * power
			power *= n
		}
	}
	return s
}

// sum returns the sum at the angle with this sine and cosine, by Clenshaw's recurrence.
func (s series) sum(sin, cos float64) float64 {
	twiceCos2 := 2 * (cos - sin) * (cos + sin)
	var current, previous float64
	for j := len(s) - 1; j >= 0; j-- {
		current, previous = twiceCos2*current+(s[j]-previous), current
	}
	return 2 * sin * cos * current
}

// complexSum is sum at a complex angle.
func (s series) complexSum(sin, cos complex128) complex128 {
	twiceCos2 := 2 * (cos - sin) * (cos + sin)
	var current, previous complex128
	for j := len(s) - 1; j >= 0; j-- {
		current, previous = twiceCos2*current+(complex(s[j], 0)-previous), current
	}
	return 2 * sin * cos * current
}

// The series between the true latitude and the conformal and authalic ones. On the Earth,
// the terms that are left out come to about a micrometre.
var (
	toConformalTable = [][]float64{
		{-2, 2. / 3, 4. / 3, -82. / 45},
		{5. / 3, -16. / 15, -13. / 9},
		{-26. / 15, 34. / 21},
		{1237. / 630},
	}
	fromConformalTable = [][]float64{
		{2, -2. / 3, -2, 116. / 45},
		{7. / 3, -8. / 5, -227. / 45},
		{56. / 15, -136. / 35},
		{4279. / 630},
	}
	toAuthalicTable = [][]float64{
		{-4. / 3, -4. / 45, 88. / 315, 538. / 4725},
		{34. / 45, 8. / 105, -2482. / 14175},
		{-1532. / 2835, -898. / 14175},
		{6007. / 14175},
	}
	fromAuthalicTable = [][]float64{
		{4. / 3, 4. / 45, -16. / 35, -2582. / 14175},
		{46. / 45, 152. / 945, -11966. / 14175},
		{3044. / 2835, 3802. / 14175},
		{6059. / 4725},
	}
)

// Krüger's series between the conformal latitude and the rectifying one. They have a term
// more, because the transverse Mercator sums them at complex angles, where terms grow.
var (
	toRectifyingTable = [][]float64{
		{1. / 2, -2. / 3, 5. / 16, 41. / 180, -127. / 288},
		{13. / 48, -3. / 5, 557. / 1440, 281. / 630},
		{61. / 240, -103. / 140, 15061. / 26880},
		{49561. / 161280, -179. / 168},
		{34729. / 80640},
	}
	fromRectifyingTable = [][]float64{
		{-1. / 2, 2. / 3, -37. / 96, 1. / 360, 81. / 512},
		{-1. / 48, -1. / 15, 437. / 1440, -46. / 105},
		{-17. / 480, 37. / 840, 209. / 4480},
		{-4397. / 161280, 11. / 504},
		{-4583. / 161280},
	}
)
