package archive

import (
	"archive/zip"
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// choose returns the member that --layer names. Or else it returns the one likeliest
// to hold places, and the others that may. A name that chose a member is used up,
// but for what follows a colon.
func (u *Unpacker) choose(files []*zip.File) (chosen *zip.File, others []member, err error) {
	members := rankAll(files)
	if len(members) == 0 {
		return nil, nil, problem.BadInput("the archive is empty").Hint("copy or download it again")
	}
	if slices.ContainsFunc(members, func(m member) bool { return slices.Contains(officeParts, m.Name) }) {
		return nil, nil, fault.Foreign("a spreadsheet other than .xlsx, or another office document", fault.ByExport)
	}
	prefix := u.prefix
	members = source.Prefer(u.named(members), func(m member) bool { return m.rank > placeless })
	slices.SortStableFunc(members, func(a, b member) int { return cmp.Compare(b.rank, a.rank) })
	var names []string
	for _, m := range members {
		names = append(names, m.Name)
	}
	best := members[0]
	hasRival := len(members) > 1 && members[1].rank == best.rank
	switch {
	case slices.ContainsFunc(members, func(m member) bool { return m.ending() == ".gdbtable" }):
		return nil, nil, fault.ErrGeodatabase
	case hasRival && members[1].Name == best.Name:
		return nil, nil, problem.BadInput("the archive has two members called %s", fault.Quote(best.Name)).
			Hint("unpack the one that you want, and give that")
	case !hasRival && (u.Layer == "" || slices.Contains(layeredEndings, best.ending())):
		return best.File, members[1:], nil
	case u.Layer != "":
		return nil, nil, problem.BadInput("the archive has no member %s", fault.Quote(u.Layer)).
			Hint("give --layer one of %s", layers(prefix, names))
	}
	return nil, nil, problem.BadInput("the archive has %d files, and their names do not show which to read", len(members)).
		Hint("to read several, unpack it and name them all; or give --layer one of %s", layers(prefix, names))
}

// officeParts are members that show a zip to be a document.
var officeParts = []string{"[Content_Types].xml", "mimetype", "Index/Document.iwa"}

// named returns the members that --layer names, or all if it names none. A member's
// own name may have a colon, so the longest name is tried first.
func (u *Unpacker) named(members []member) []member {
	for end := len(u.Layer); end > 0; end = strings.LastIndexByte(u.Layer[:end], ':') {
		name := u.Layer[:end]
		if called := membersCalled(name, members); len(called) > 0 {
			u.prefix, u.Layer = u.prefix+name+":", strings.TrimPrefix(u.Layer[end:], ":")
			return called
		}
	}
	return members
}

// membersCalled returns the members with that path, or else with that name, with
// or without its ending and in any letter case.
func membersCalled(name string, members []member) []member {
	called := slices.DeleteFunc(slices.Clone(members), func(m member) bool {
		base := path.Base(m.Name)
		return !strings.EqualFold(m.Name, name) && !strings.EqualFold(base, name) &&
			!strings.EqualFold(strings.TrimSuffix(base, path.Ext(base)), name)
	})
	return source.Prefer(called, func(m member) bool { return m.Name == name })
}

// layers lists the values of --layer that choose those members. It does not cut a
// name of any likely length, since that would then choose nothing.
func layers(prefix string, names []string) string {
	const most = 24
	quoted := make([]string, min(len(names), most))
	for i := range quoted {
		quoted[i] = fault.QuoteUpTo(max(64, 1200/len(quoted)), prefix+names[i])
	}
	if len(names) > most {
		quoted[most-1] += fmt.Sprintf(" and %d more", len(names)-most)
	}
	return strings.Join(quoted, ", ")
}

// warn names the members that may hold places and have not been opened.
func (u *Unpacker) warn() {
	u.Warnings = nil
	for _, z := range u.zips {
		if names := slices.Sorted(maps.Keys(z.unread)); len(names) > 0 {
			u.Warnings = append(u.Warnings, fault.Warn("the archive has other files that may hold places, and were not read: %s", layers(z.prefix, names)).
				WithHint("to read one of them instead, give its name to --layer; to read several, unpack the archive and give them all"))
		}
	}
}
