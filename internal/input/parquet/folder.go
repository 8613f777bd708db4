package parquet

import (
	"errors"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/archive"
	"github.com/smcgeo/smcgeo/internal/input/container"
	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A Folder is a table as Spark and Arrow write one: Parquet files, perhaps in folders such
// as year=2024, each of which gives a column to the rows below it.
type Folder struct {
	path string
	// Files are the paths of the Parquet files within it, in the order in which they are read.
	Files  []string
	others []string
}

// unreadable says why the files beside one of these folders are not the table's rows.
var unreadable = map[string]error{
	"_delta_log": errVersioned,
	".hoodie":    errVersioned,
	"_temporary": problem.BadInput("the folder is still being written, or its writing failed").
		Hint("write it again, or remove the folder _temporary from it if all the files are there"),
}

var errVersioned = problem.BadInput("the folder is a table of Delta Lake, Iceberg or Hudi, whose files may hold rows that were deleted").
	Hint("export the table as plain Parquet")

// ListFolder finds the files. It passes over those that writers keep for themselves, such as _SUCCESS and .crc.
func ListFolder(root string) (*Folder, error) {
	f := &Folder{path: root}
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		base := path.Base(name)
		isPrivate := strings.HasPrefix(base, ".") || strings.HasPrefix(base, "_") && !strings.Contains(base, "=")
		switch {
		case err != nil:
			return problem.Wrap(fault.Unreadable(err), "%s", quotePath(name))
		case entry.IsDir() && unreadable[base] != nil:
			return unreadable[base]
		case strings.HasSuffix(base, ".metadata.json"): // Iceberg's
			return errVersioned
		case entry.IsDir() && isPrivate && name != ".":
			return fs.SkipDir
		case isPrivate && base[0] == '_' && hasParquetEnding(base): // Spark and Arrow pass over it too
			f.others = append(f.others, name)
		case entry.IsDir(), isPrivate:
		case f.isParquet(name):
			f.Files = append(f.Files, name)
		default:
			f.others = append(f.others, name)
		}
		return nil
	})
	switch i := slices.IndexFunc(f.others, isOtherData); {
	case err == nil && len(f.Files) > 0 && i >= 0:
		return f, problem.BadInput("the folder has %s, which is not Parquet and may hold places", quotePath(f.others[i])).
			Hint("move it out of the folder; to read it too, name it after the folder")
	case err != nil || len(f.Files) > 0:
		return f, err
	case slices.ContainsFunc(f.others, isOfGeodatabase):
		return f, fault.ErrGeodatabase
	}
	return f, problem.BadInput("cannot read the folder: it holds no Parquet files").Hint("name the files in it that hold the points")
}

func hasParquetEnding(name string) bool { return strings.EqualFold(path.Ext(name), ".parquet") }
func isOtherData(name string) bool      { return archive.IsNamedLikeData(name) && !hasParquetEnding(name) }
func isOfGeodatabase(name string) bool  { return strings.EqualFold(path.Ext(name), ".gdbtable") }

func quotePath(name string) string { return fault.QuoteUpTo(200, name) }

// isParquet trusts a name that says so, so that a damaged file is refused. Hive gives its files no ending.
func (f *Folder) isParquet(name string) bool {
	if hasParquetEnding(name) {
		return true
	}
	file, content, err := f.open(name)
	if err != nil {
		return false
	}
	defer file.Close()                                  //nolint:errcheck // it was only read
	head, _ := io.ReadAll(io.LimitReader(content, 128)) // a failure leaves too little
	return Is(head)
}

func (f *Folder) open(name string) (*os.File, *io.SectionReader, error) {
	whole := filepath.Join(f.path, name)
	info, err := os.Stat(whole)
	if err != nil {
		return nil, nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, nil, errors.New("it is not a regular file")
	}
	file, err := os.Open(whole)
	return file, io.NewSectionReader(file, 0, info.Size()), err
}

// Format returns the format that reads the folder.
func (f *Folder) Format() source.Format {
	var parts []part
	for _, name := range f.Files {
		parts = append(parts, part{name: name, open: func() (*file, error) { return f.openPart(name) }})
	}
	about := source.About{Facts: []source.Fact{{Name: "files", Value: strconv.Itoa(len(parts))}}}
	if len(f.others) > 0 {
		about.Warnings = []fault.Warning{fault.Warn("some files in the folder were not read: %s", fault.QuoteAll(f.others)).
			WithHint("if those hold places, name them after the folder")}
	}
	return formatOf(parts, about)
}

// openPart returns a file, with the keys in its path as columns after its own.
func (f *Folder) openPart(name string) (*file, error) {
	closer, content, err := f.open(name)
	if err != nil {
		return nil, fault.Unreadable(err)
	}
	opened, err := openFile(content, container.AllowanceFor(content.Size()))
	if err != nil {
		_ = closer.Close() // the first failure is the one to report
		return nil, err
	}
	opened.closer = closer
	for folder := range strings.SplitSeq(path.Dir(name), "/") {
		key, value, isKey := strings.Cut(folder, "=")
		key = unescape(key)
		if value == "__HIVE_DEFAULT_PARTITION__" {
			value = ""
		}
		if isKey && !slices.ContainsFunc(opened.columns, func(c column) bool { return c.name == key }) {
			opened.columns = append(opened.columns, column{name: key, key: unescape(value)})
		}
	}
	return opened, nil
}

// unescape restores characters such as %2F, if the writer escaped any.
func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}
