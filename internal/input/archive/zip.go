package archive

import (
	"archive/zip"
	"errors"
	"io"
	"io/fs"
	"path"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/container"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// openMember chooses among the members of a zip file. The user knows it as kind.
func (u *Unpacker) openMember(c source.Content, kind string) (source.Content, error) {
	file, err := container.Open(&c) // the list of members is at the end
	if err != nil {
		return c, err
	}
	archive, err := zip.NewReader(file, file.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is used as a path
		return c, damagedArchive(err)
	}
	if len(u.Facts) == 0 {
		u.meter.packed = file.Size()
	}
	for _, member := range archive.File {
		if !utf8.ValidString(member.Name) {
			member.Name, _ = charmap.CodePage437.NewDecoder().String(member.Name) // every byte has a character
		}
		if !member.FileInfo().IsDir() {
			member.Name = path.Clean("/" + strings.ReplaceAll(member.Name, `\`, "/"))[1:]
		}
	}
	prefix := u.prefix
	member, others, err := u.choose(archive.File)
	if err != nil {
		return c, err
	}
	u.Facts = append(u.Facts, source.Fact{Name: "archive", Value: kind + ", member " + fault.Quote(member.Name)})
	folder := zipFolder{archive, &u.meter, prefix, map[string]bool{}}
	for _, other := range others {
		folder.unread[other.Name] = true
	}
	u.zips = append(u.zips, folder)
	u.warn()
	content, err := folder.unpack(member)
	if err != nil {
		return c, err
	}
	return source.Content{In: buffered(content), Folder: folder, Name: member.Name, Scratch: c.Scratch}, nil
}

// A zipFolder is an archive whose members are read through a meter.
type zipFolder struct {
	archive *zip.Reader
	meter   *meter
	prefix  string          // of a --layer that names a member
	unread  map[string]bool // the members that may hold places, until they are opened
}

func (z zipFolder) Open(name string) (fs.File, error) {
	file, err := z.archive.Open(name)
	if err != nil {
		return nil, err
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return file, nil
	}
	delete(z.unread, name)
	return unpackedFile{file, &unpackedReader{Reader: file, meter: z.meter}}, nil
}

// unpack returns the content of a member, which needs no closing.
func (z zipFolder) unpack(member *zip.File) (io.Reader, error) {
	const encrypted = 1
	if container.TooExpanded(member.CompressedSize64, member.UncompressedSize64) {
		return nil, errExpansion
	}
	r, err := member.Open()
	if member.Flags&encrypted != 0 || errors.Is(err, zip.ErrAlgorithm) {
		return nil, problem.BadInput("the archive has a password, or is compressed by a method other than Deflate").Hint(unpackIt)
	} else if err != nil {
		return nil, damagedArchive(err)
	}
	return &unpackedReader{Reader: r, meter: z.meter}, nil
}
