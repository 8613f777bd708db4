package release

import (
	"fmt"
	"go/types"
	"iter"
	"strings"
)

// spell writes a type without what a caller cannot depend on: aliases, the
// names of parameters, and the package that a type is defined in.
func (s *survey) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].Name() // uint8 for byte
	case *types.Named:
		return s.name(t.Origin()) + list("[", t.TypeArgs().Types(), s.spell, "]")
	case *types.TypeParam:
		return fmt.Sprint("T", t.Index())
	case *types.Pointer:
		return "*" + s.spell(t.Elem())
	case *types.Slice:
		return "[]" + s.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), s.spell(t.Elem()))
	case *types.Map:
		return fmt.Sprintf("map[%s]%s", s.spell(t.Key()), s.spell(t.Elem()))
	case *types.Chan:
		arrow := map[types.ChanDir]string{types.SendRecv: "chan", types.SendOnly: "chan<-", types.RecvOnly: "<-chan"}
		return fmt.Sprintf("%s (%s)", arrow[t.Dir()], s.spell(t.Elem()))
	case *types.Signature:
		typeOf := func(v *types.Var) string { return s.spell(v.Type()) }
		params := list("", t.Params().Variables(), typeOf, "")
		if t.Variadic() {
			params += "..."
		}
		return "func" + s.typeParams(t.TypeParams()) + "(" + params + ")" + list(" (", t.Results().Variables(), typeOf, ")")
	case *types.Struct:
		return "struct{" + list("", t.Fields(), func(f *types.Var) string { return f.Name() + " " + s.spell(f.Type()) }, "") + "}"
	case *types.Interface:
		terms := ""
		if !t.IsMethodSet() {
			terms = list("", t.EmbeddedTypes(), s.spell, "; ")
		}
		return "interface{" + terms + list("", t.Methods(), func(f *types.Func) string { return f.Name() + " " + s.spell(f.Type()) }, "") + "}"
	case *types.Union:
		return list("union(", t.Terms(), func(term *types.Term) string {
			if term.Tilde() {
				return "~" + s.spell(term.Type())
			}
			return s.spell(term.Type())
		}, ")")
	default:
		panic(fmt.Sprintf("release: no spelling for %T", t))
	}
}

// name is what the facts call a defined type. One of the module's that has no
// exported name can still be used through what returns it, so it is described
// here, under a name that does not change when its package moves.
func (s *survey) name(t *types.Named) string {
	o := t.Obj()
	switch {
	case s.names[o] != "":
		return s.names[o]
	case o.Pkg() == nil:
		return o.Name()
	case !strings.HasPrefix(o.Pkg().Path()+"/", s.module+"/"):
		return s.fullName(o)
	}
	s.names[o] = "(" + o.Pkg().Name() + ")." + o.Name()
	s.definition(s.names[o], t)
	return s.names[o]
}

func (s *survey) typeParams(params *types.TypeParamList) string {
	return list("[", params.TypeParams(), func(p *types.TypeParam) string { return s.spell(p.Constraint()) }, "]")
}

// list spells the items between before and after. It is empty if there are none.
func list[T any](before string, items iter.Seq[T], spell func(T) string, after string) string {
	var words []string
	for item := range items {
		words = append(words, spell(item))
	}
	if words == nil {
		return ""
	}
	return before + strings.Join(words, ", ") + after
}
