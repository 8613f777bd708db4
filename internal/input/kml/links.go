package kml

import (
	"bufio"
	"cmp"
	"io/fs"
	"net/url"
	"path"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/archive"
	"github.com/smcgeo/smcgeo/internal/input/charset"
	"github.com/smcgeo/smcgeo/internal/input/source"
)

// links follows each NetworkLink that leads to a KML file in the same archive, and no
// other. Each file is read once, after those that were linked before it, so cycles
// end, and the archive's limit on growth bounds the whole.
type links struct {
	archive     fs.FS  // nil if the file is in none
	first, name string // the paths of the first file, and of the current one
	href        string // of the open NetworkLink
	seen        map[string]bool
	waiting     []link
	file        fs.File // the current one, unless that is the first

	unfollowed bool
}

type link struct {
	name string
	time []byte // for placemarks that have none
}

func newLinks(c source.Content) links {
	if !archive.Encloses(c.Folder) {
		return links{}
	}
	return links{archive: c.Folder, first: c.Name, name: c.Name, seen: map[string]bool{c.Name: true}}
}

// add takes in the NetworkLink that has just ended.
func (l *links) add(time []byte) {
	name, ok := l.resolve()
	if !ok {
		l.unfollowed = true
	} else if !l.seen[name] {
		l.seen[name], l.waiting = true, append(l.waiting, link{name, time})
	}
	l.href = ""
}

// resolve returns the member that href means. Programs write it with or without
// escapes, and from the folder of the linking file or of the first.
func (l *links) resolve() (name string, ok bool) {
	href := strings.ReplaceAll(l.href, `\`, "/")
	if l.archive == nil || path.IsAbs(href) || strings.Contains(href, ":/") {
		return "", false
	}
	unescaped, _, _ := strings.Cut(href, "#")
	unescaped, _ = url.PathUnescape(unescaped) // empty if it is no URL
	for _, from := range []string{l.name, l.first} {
		for _, target := range []string{href, unescaped} {
			name = path.Join(path.Dir(from), target)
			if !fs.ValidPath(name) || !strings.EqualFold(path.Ext(name), ".kml") {
				continue
			}
			if l.seen[name] {
				return name, true
			}
			if info, err := fs.Stat(l.archive, name); err == nil && !info.IsDir() {
				return name, true
			}
		}
	}
	return "", false
}

// nextFile goes on to a linked file at the end of one, or returns io.EOF.
func (d *kml) nextFile() (err error) {
	l := &d.links
	if l.file != nil {
		_ = l.file.Close() // it was only read, and to its end
		l.file = nil
	}
	d.ended = len(l.waiting) == 0
	if d.ended {
		if l.unfollowed {
			return fault.Partial("the file links to other KML files (NetworkLink), whose places cannot be read").
				Hint("download the linked files if need be, and give them too, with the links deleted from this one")
		}
		return d.End(d.found && !d.stray)
	}
	next := l.waiting[0]
	l.name, l.waiting = next.name, l.waiting[1:]
	if l.file, err = l.archive.Open(l.name); err != nil {
		return fault.FailedRead(err)
	}
	in := bufio.NewReader(l.file)
	head, _ := in.Peek(1024) // a failure comes again on reading
	d.Continue(charset.NewReader(in, cmp.Or(d.options.Encoding, charset.OfXML(head))))
	d.clock = clock{stamps: []stamp{{0, next.time}}}
	return nil
}

func (d *kml) Position() string {
	if l := &d.links; l.name != l.first {
		return d.Walker.Position() + " of " + fault.Quote(l.name)
	}
	return d.Walker.Position()
}
