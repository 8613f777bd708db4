package release

import (
	"fmt"
	"go/types"
	"path"
	"slices"
	"strings"
)

// Facts returns, in order, what a program may rely on. Each fact is a line of
// the form "name: what it is".
func (m *Module) Facts() []string {
	return m.facts(func(string) bool { return true })
}

// Broken returns the facts of an earlier release that no longer hold, each
// followed by what is now true of its name.
func (m *Module) Broken(promised []string) []string {
	released := map[string]bool{}
	for _, fact := range promised {
		released[subject(fact)] = true
	}
	now := m.facts(func(name string) bool { return released[name] })

	var broken []string
	for _, fact := range promised {
		if _, holds := slices.BinarySearch(now, fact); holds {
			continue
		}
		instead := ""
		for _, other := range now {
			if subject(other) == subject(fact) {
				instead += "\n\tnow " + other
			}
		}
		if instead == "" {
			instead = "\n\tnow gone"
		}
		broken = append(broken, fact+instead)
	}
	return broken
}

func subject(fact string) string {
	name, _, _ := strings.Cut(fact, ": ")
	return name
}

// survey collects the facts of one module.
type survey struct {
	module string
	// names gives each type the first exported name that leads to it, so that
	// facts stay the same when a type moves and leaves an alias.
	names map[*types.TypeName]string
	facts []string
}

// facts describes the exported names that are wanted, and all they lead to.
func (m *Module) facts(wanted func(name string) bool) []string {
	s := survey{module: m.path, names: map[*types.TypeName]string{}}
	var objects []types.Object
	for _, pkg := range m.packages {
		for _, name := range pkg.Scope().Names() {
			if o := pkg.Scope().Lookup(name); o.Exported() && wanted(s.fullName(o)) {
				objects = append(objects, o)
			}
		}
	}
	for _, o := range objects {
		if t := declared(o); t != nil && s.names[t.Obj()] == "" {
			s.names[t.Obj()] = s.fullName(o)
		}
	}
	for _, o := range objects {
		s.object(s.fullName(o), o)
	}
	slices.Sort(s.facts)
	return slices.Compact(s.facts)
}

// declared returns the defined type that o is a name for, or nil.
func declared(o types.Object) *types.Named {
	if _, ok := o.(*types.TypeName); !ok {
		return nil
	}
	t, ok := types.Unalias(o.Type()).(*types.Named)
	if !ok {
		return nil
	}
	for i := range t.TypeArgs().Len() {
		if p, ok := t.TypeArgs().At(i).(*types.TypeParam); !ok || p.Index() != i {
			return nil // one instance of a generic type
		}
	}
	return t.Origin()
}

// fullName is o's name after its package's path within the module.
func (s *survey) fullName(o types.Object) string {
	if o.Pkg().Path() == s.module {
		return path.Base(s.module) + "." + o.Name()
	}
	return strings.TrimPrefix(o.Pkg().Path(), s.module+"/") + "." + o.Name()
}

func (s *survey) add(name, format string, args ...any) {
	s.facts = append(s.facts, name+": "+fmt.Sprintf(format, args...))
}

func (s *survey) object(name string, o types.Object) {
	switch o := o.(type) {
	case *types.Const:
		value := " = " + o.Val().ExactString()
		if o.Name() == "Version" {
			value = "" // the one constant that every release changes
		}
		s.add(name, "const %s%s", s.spell(o.Type()), value)
	case *types.Var:
		s.add(name, "var %s", s.spell(o.Type()))
	case *types.Func:
		s.add(name, "%s", s.spell(o.Type()))
	case *types.TypeName:
		if t := declared(o); t != nil && s.names[t.Obj()] == name {
			s.definition(name, t)
		} else {
			s.add(name, "type = %s", s.spell(o.Type()))
		}
	}
}

// definition describes a defined type with its fields and methods.
func (s *survey) definition(name string, t *types.Named) {
	kind := ""
	switch u := t.Underlying().(type) {
	case *types.Struct:
		kind = "struct"
		s.fields(name, "field", u)
	case *types.Interface:
		kind = "sealed interface"
		// Outsiders can implement it, so it may not gain a method.
		if !slices.ContainsFunc(slices.Collect(u.Methods()), func(f *types.Func) bool { return !f.Exported() }) {
			kind = s.spell(u)
		}
	default:
		kind = s.spell(u)
	}
	s.add(name, "type%s %s", s.typeParams(t.TypeParams()), kind)
	if types.Comparable(t) {
		s.add(name, "comparable")
	}
	for receiver, of := range map[string]types.Type{"value": t, "pointer": types.NewPointer(t)} {
		for method := range types.NewMethodSet(of).Methods() {
			if f := method.Obj(); f.Exported() {
				s.add(name+"."+f.Name(), "%s method %s", receiver, s.spell(f.Type()))
			}
		}
	}
}

// fields tells a struct's own fields from promoted ones, since a field that
// moves into an embedded struct breaks the literals that name it.
func (s *survey) fields(name, kind string, t *types.Struct) {
	for f := range t.Fields() {
		switch {
		case f.Exported() && f.Embedded():
			s.add(name+"."+f.Name(), "embedded %s %s", kind, s.spell(f.Type()))
		case f.Exported():
			s.add(name+"."+f.Name(), "%s %s", kind, s.spell(f.Type()))
		case f.Embedded():
			if inner, ok := f.Type().Underlying().(*types.Struct); ok {
				s.fields(name, "promoted field", inner)
			}
		}
	}
}
