package release

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Each change is made to a small module, and must break the name given, or
// nothing if none is.
var changes = []struct{ what, before, after, breaks string }{
	{"a rename", "func A() {}", "func A2() {}", "A"},
	{"a parameter's type", "func B(int) {}", "func B(int64) {}", "B"},
	{"a variadic parameter", "func C(...int) {}", "func C([]int) {}", "C"},
	{"a function made a variable", "func D() {}", "var D = func() {}", "D"},
	{"a constant's value", "const E = 1", "const E = 2", "E"},
	{"a variable's type", "var F error", "var F string", "F"},
	{"a field's type", "type G struct{ X int }", "type G struct{ X uint }", "G.X"},
	{"a field promoted", "type H struct{ X int }", "type H struct{ h }; type h struct{ X int }", "H.X"},
	{"comparability", "type I struct{}", "type I struct{ x []int }", "I"},
	{"a receiver", "type J int; func (J) M() {}", "type J int; func (*J) M() {}", "J.M"},
	{"an open interface grown", "type K interface{ M() }", "type K interface{ M(); N() }", "K"},
	{"a constraint", "func L[T any](T) {}", "func L[T ~int | ~uint](T) {}", "L"},
	{"two types made one", "type M1 int; type M2 int", "type M1 int; type M2 = M1", "M2"},
	{"an unexported result", "type n struct{ X int }; var N n", "type n struct{}; var N n", "(m).n.X"},

	{"a move behind an alias", "type O struct{ X int }; func NewO(*O) {}", "type Moved struct{ X int }; type O = Moved; func NewO(*Moved) {}", ""},
	{"a new field", "type P struct{ X int }", "type P struct{ X, Y int }", ""},
	{"a sealed interface grown", "type Q interface{ q() }", "type Q interface{ q(); M() }", ""},
	{"parameters renamed", "func R[T any](a T, b byte) {}", "func R[U any](c U, d uint8) {}", ""},
	{"the version", `const Version = "1"`, `const Version = "2"`, ""},
}

func TestOnlyBreakingChangesAreReported(t *testing.T) {
	var before, after []string
	for _, c := range changes {
		before, after = append(before, c.before), append(after, c.after)
	}
	broken := moduleOf(t, after).Broken(moduleOf(t, before).Facts())
	for _, c := range changes {
		if c.breaks == "" {
			continue
		}
		others := slices.DeleteFunc(broken, func(fact string) bool { return strings.TrimPrefix(subject(fact), "m.") == c.breaks })
		if len(others) == len(broken) {
			t.Errorf("%s went unnoticed", c.what)
		}
		broken = others
	}
	for _, fact := range broken {
		t.Errorf("a harmless change was reported: %s", fact)
	}
}

func moduleOf(t *testing.T, declarations []string) *Module {
	dir := t.TempDir()
	check(t, os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module m\ngo 1.26.0\n"), 0o600))
	check(t, os.WriteFile(filepath.Join(dir, "m.go"), []byte("package m\n"+strings.Join(declarations, "\n")), 0o600))
	m, err := Load(dir, ".")
	check(t, err)
	return m
}
