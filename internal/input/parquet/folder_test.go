package parquet

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/smcgeo/smcgeo/internal/input/source"
	"github.com/smcgeo/smcgeo/internal/input/sourcetest"
)

func TestFolders(t *testing.T) {
	type place struct{ Lon, Lat float64 }
	type tagged struct {
		Lat, Lon int32
		Tag      string
	}
	type placeless struct{ Tag string }
	one, two := write(t, []place{{1, 2}}), write(t, []place{{3, 4}, {5, 6}})
	inSystem := func(code int) []byte {
		return write(t, []shape[xy]{{"a", xy{1, 2}}}, declared("point", fmt.Sprintf(`,"crs":"EPSG:%d"`, code)))
	}
	for _, c := range []struct {
		name, id      string
		files         map[string][]byte
		want, warning string
	}{
		{"as Spark writes", "tag", map[string][]byte{
			"_SUCCESS": nil, "_common_metadata": one, "tag=a/.0.parquet.crc": {1}, "_spark_metadata/0": {1},
			"tag=a/0.parquet": one, "tag=a/1.parquet": write(t, []place{}), "tag=b/000000_0": two,
		}, "a:point 1,2; b:point 3,4; b:point 5,6", ""},
		{"escaped and null keys", "_a:b", map[string][]byte{
			"y=1/_a%3Ab=p%2Fq+%C3%A9/0.parquet": one, "y=2/_a%3Ab=5%/0.parquet": one, "y=3/_a%3Ab=__HIVE_DEFAULT_PARTITION__/0.parquet": one,
		}, "p/q+é:point 1,2; 5%:point 1,2; :point 1,2", ""},
		{"a key that is also a column", "Tag", map[string][]byte{"Tag=x/0.parquet": write(t, []tagged{{2, 1, "x"}})}, "x:point 1,2", ""},
		{"columns that differ", "tag", map[string][]byte{"0.parquet": one, "1.parquet": write(t, []tagged{{4, 3, "b"}})}, ":point 1,2; b:point 3,4", `such as "Tag"`},
		{"no coordinates in one", "", map[string][]byte{"0.parquet": one, "1.parquet": write(t, []placeless{{"b"}})},
			`:point 1,2; ! file "1.parquet", row 1: this file lacks the column "Lon"`, ""},
		{"geometries", "", map[string][]byte{"0.parquet": inSystem(27700), "1.parquet": inSystem(27700), "2.parquet": inSystem(28992)},
			`a:point 1,2; a:point 1,2; ! file "2.parquet", row 1: this file is not in the coordinate system`, ""},
		{"no geometries in one", "", map[string][]byte{"0.parquet": inSystem(4326), "1.parquet": write(t, []shape[xy]{{}})},
			`a:point 1,2; ! file "1.parquet", row 1: this file lacks the column of geometries`, ""},
		{"no rows", "", map[string][]byte{"0.parquet": write(t, []place{}), "1.parquet": write(t, []place{})}, "", ""},
		{"another format", "", map[string][]byte{"0.parquet": one, "more.csv": []byte("x,y")}, `! the folder has "more.csv"`, ""},
		{"a notice", "", map[string][]byte{"0.parquet": one, "README.md": nil}, ":point 1,2", `not read: "README.md"`},
		{"a name that writers keep", "", map[string][]byte{"0.parquet": one, "_old.parquet": two, "._0.parquet": {1}}, ":point 1,2", `not read: "_old.parquet"`},
		{"a geodatabase", "", map[string][]byte{"a00000001.gdbtable": {3}, "gdb": nil}, "! the file looks like an Esri file geodatabase", ""},
		{"cut short", "", map[string][]byte{"0.parquet": one, "1.parquet": nil}, `! file "1.parquet": the file is cut short`, ""},
		{"unfinished", "", map[string][]byte{"0.parquet": one, "_temporary/1.parquet": one}, "! the folder is still being written", ""},
		{"Delta Lake", "", map[string][]byte{"0.parquet": one, "_delta_log/0.json": nil}, "! the folder is a table of Delta Lake", ""},
		{"Iceberg", "", map[string][]byte{"data/0.parquet": one, "metadata/v1.metadata.json": nil}, "! the folder is a table of", ""},
		{"no Parquet", "", map[string][]byte{"a.csv": nil}, "! cannot read the folder", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			root, files := t.TempDir(), fstest.MapFS{}
			for name, content := range c.files {
				files[name] = &fstest.MapFile{Data: content}
			}
			if err := os.CopyFS(root, files); err != nil {
				t.Fatal(err)
			}
			var r source.Reader
			folder, err := ListFolder(root)
			if err == nil {
				r, err = folder.Format().Open(source.Content{}, source.Options{IDColumn: c.id})
			}
			sourcetest.Expect(t, sourcetest.Transcript(t, r, err), c.want)
			if err != nil {
				return
			}
			if got := sourcetest.Lines(r.About().Warnings); !strings.Contains(got, c.warning) || c.warning == "" && got != "" {
				t.Errorf("got warnings %q, want %q", got, c.warning)
			}
		})
	}
}
