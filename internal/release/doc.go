// Package release holds the project to what its releases promised. Its tests
// need no history: each promise is a checked-in text.
//
// testdata/names has a file for each release, with one line for each fact about
// an exported Go name that a program may rely on. Every line must still be true.
// Names and struct fields may be added, and a type may move if an alias stays
// behind. To add a release, run this on a checkout of it:
//
//	go run ./scripts/names CHECKOUT > internal/release/testdata/names/VERSION.txt
//
// The file of a past release is never edited.
package release
