package load

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"hash"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Digest is the SHA-256 of a file, in hexadecimal.
type Digest struct{ Path, SHA256 string }

// WithDigests returns the same sources, and a function to call once they have been read. It
// gives the digest of each file, with the other parts of a Shapefile and the files of a folder.
// The sources are those of Paths.
func WithDigests(sources []Source) ([]Source, func() ([]Digest, error)) {
	sources = slices.Clone(sources)
	var digesters []digester
	for i, source := range sources {
		if source.once {
			pipe := &pipe{path: source.path, hash: sha256.New()}
			sources[i].open = pipe.open
			digesters = append(digesters, digester{source.path, pipe.finish})
			continue
		}
		for _, file := range source.files {
			for _, path := range partsOf(file) {
				digesters = append(digesters, digester{path, func() ([]byte, error) { return hashFile(path) }})
			}
		}
	}
	return sources, func() (digests []Digest, _ error) {
		for _, d := range digesters {
			sum, err := d.sum()
			if err != nil {
				return nil, problem.BadInput("cannot take the SHA-256 of %s: %w", d.path, err).Hint("keep the file in place during the run")
			}
			digests = append(digests, Digest{d.path, hex.EncodeToString(sum)})
		}
		return digests, nil
	}
}

type digester struct {
	path string
	sum  func() ([]byte, error)
}

// partsOf returns the files that are read for one that is named.
func partsOf(path string) []string {
	parts := []string{path}
	if !strings.EqualFold(filepath.Ext(path), ".shp") {
		return parts
	}
	stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	siblings, _ := os.ReadDir(filepath.Dir(path)) // the reader finds no parts either, if this fails
	for _, sibling := range siblings {
		for _, extension := range []string{".dbf", ".prj", ".cpg"} {
			if strings.EqualFold(sibling.Name(), stem+extension) {
				parts = append(parts, filepath.Join(filepath.Dir(path), sibling.Name()))
			}
		}
	}
	return parts
}

func hashFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return hash.Sum(nil), errors.Join(err, file.Close())
}

// A pipe can be read only once, so it is hashed on its way to the reader.
type pipe struct {
	path string
	file *os.File
	hash hash.Hash
}

func (p *pipe) open(o input.Options) (_ *input.File, err error) {
	if p.path == "-" {
		p.file = os.Stdin
		return input.Open(p.path, io.TeeReader(p.file, p.hash), o)
	}
	if p.file, err = os.Open(p.path); err != nil {
		return input.Open(p.path, nil, o) // for its error
	}
	return input.Read(p.path, io.TeeReader(p.file, p.hash), o)
}

// finish takes in whatever the reader had no need of.
func (p *pipe) finish() ([]byte, error) {
	_, err := io.Copy(p.hash, p.file)
	if p.file != os.Stdin {
		err = errors.Join(err, p.file.Close())
	}
	return p.hash.Sum(nil), err
}
