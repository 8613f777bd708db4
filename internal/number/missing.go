package number

import "bytes"

// missing holds the spellings of no value, in upper case.
var missing = func() map[string]bool {
	set := map[string]bool{}
	for _, word := range bytes.Fields([]byte(`
		N/A N.A. #N/A #NA #NV #N/B #N/D #NULL! #VALUE! #REF! #DIV/0! #NUM! #NAME? - -- --- – — ?
		NA NA_REAL_ <NA> NAN -NAN NAT NONE 1.#IND -1.#IND 1.#QNAN -1.#QNAN MISSING UNDEFINED
		. ._ NULL (NULL) <NULL> [NULL] \N NIL EMPTY`)) {
		set[string(word)] = true
	}
	for letter := 'A'; letter <= 'Z'; letter++ {
		set["."+string(letter)] = true // the special missing values of SAS and Stata
	}
	return set
}()

// IsMissing reports whether a field says that it has no value, as spreadsheets,
// R, pandas, SAS or dumps of SQL do.
func IsMissing(field []byte) bool {
	var upper [9]byte
	field = bytes.TrimSpace(field)
	// No spelling ends in a digit, which spares most numbers the search.
	endsInDigit := len(field) > 0 && '0' <= field[len(field)-1] && field[len(field)-1] <= '9'
	if endsInDigit || len(field) > len(upper) {
		return false
	}
	for i, c := range field {
		upper[i] = c
		if 'a' <= c && c <= 'z' {
			upper[i] -= 'a' - 'A'
		}
	}
	return len(field) == 0 || missing[string(upper[:len(field)])]
}
