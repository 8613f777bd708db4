package parquet

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"runtime"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/container"
	"github.com/smcgeo/smcgeo/internal/problem"
	"github.com/smcgeo/smcgeo/internal/units"
)

// The library allocates whatever a file claims, and grows its buffer for ever on
// damaged LZ4. Running out of memory cannot be recovered from, so the claims are
// checked here before it sees them.

const (
	maxPage       = 4 * fault.MaxRecord
	maxPageValues = maxPage / 8
)

// An outline is the little of a file's description that is read before the library does.
type outline struct {
	Schema []struct {
		Children    int32     `thrift:"5,optional"`
		LogicalType *struct{} `thrift:"10,optional"`
	} `thrift:"2,required"`
}

// A pageHeader leaves out the statistics, so that they are passed over and not allocated.
type pageHeader struct {
	Size       int32      `thrift:"2,required"`
	PackedSize int32      `thrift:"3,required"`
	V1         pageCounts `thrift:"5,optional"`
	Dictionary pageCounts `thrift:"7,optional"`
	V2         struct {
		Values           int32 `thrift:"1,optional"`
		DefinitionLevels int32 `thrift:"5,optional"`
		RepetitionLevels int32 `thrift:"6,optional"`
		IsPacked         *bool `thrift:"7,optional"`
	} `thrift:"8,optional"`
}

type pageCounts struct {
	Values int32 `thrift:"1,optional"`
}

// checkFooter checks the sizes and the nesting of the file's description. It says of each
// element of the schema whether it has a logical type.
func checkFooter(file *io.SectionReader) (annotated []bool, _ error) {
	var tail [8]byte
	if _, err := file.ReadAt(tail[:], file.Size()-8); err != nil || string(tail[4:]) != magic {
		return nil, fault.ErrTruncated
	}
	size := int64(binary.LittleEndian.Uint32(tail[:]))
	if size > file.Size()-8 {
		return nil, damaged(errors.New("its footer is longer than the file"))
	}
	if size > fault.MaxRecord {
		return nil, problem.OverLimit("the file's metadata passes the limit of %d MiB", fault.MaxRecord>>20).
			Hint("write it again with larger row groups, or fewer columns")
	}
	// Passing over all of it first shows that each list is as long as it claims.
	var footer outline
	start := file.Size() - 8 - size
	if err := decodeThrift(section(file, start, size), &struct{}{}); err != nil {
		return nil, err
	}
	if err := decodeThrift(section(file, start, size), &footer); err != nil {
		return nil, err
	}
	var open []int32 // how many children are still to come, of each group that has begun
	for _, element := range footer.Schema {
		annotated = append(annotated, element.LogicalType != nil)
		if len(open) > 0 {
			open[len(open)-1]--
		}
		open = append(open, element.Children)
		if len(open) > fault.MaxDepth {
			return nil, fault.ErrTooDeep
		}
		for len(open) > 0 && open[len(open)-1] <= 0 {
			open = open[:len(open)-1]
		}
	}
	return annotated, nil
}

// unreadCodecs are the names of those that the library lacks.
var unreadCodecs = map[format.CompressionCodec]string{format.Lz4: "the old LZ4 codec (lz4_hadoop)", format.LZO: "LZO"}

// checkChunk checks that each page of a column in a row group unpacks to the size that it claims.
func checkChunk(file *io.SectionReader, chunk *format.ColumnMetaData, allowance *container.Allowance) error {
	if name := unreadCodecs[chunk.Codec]; name != "" {
		return problem.BadInput("the values are compressed with %s, which is not read", name).
			Hint("write the file again with snappy, zstd or lz4_raw")
	}
	start := chunk.DataPageOffset
	if chunk.DictionaryPageOffset != 0 {
		start = chunk.DictionaryPageOffset
	}
	if start < 0 || chunk.TotalCompressedSize < 0 || chunk.TotalCompressedSize > file.Size()-start {
		return damaged(errors.New("a column lies outside it"))
	}
	in := section(file, start, chunk.TotalCompressedSize)
	var page bytes.Buffer
	for {
		if _, err := in.Peek(1); errors.Is(err, io.EOF) {
			return nil
		}
		var h pageHeader
		if err := decodeThrift(in, &h); err != nil {
			return err
		}
		values := max(h.V1.Values, h.Dictionary.Values, h.V2.Values)
		if max(h.PackedSize, h.Size) > maxPage || values > maxPageValues {
			return problem.OverLimit("a page passes the limit of %d MiB or %s values", maxPage>>20, units.Count(maxPageValues)).
				Hint("write it again with smaller row groups")
		}
		if err := allowance.Spend(int64(max(h.Size, values))); err != nil {
			return err
		}
		if err := guard(func() error {
			page.Reset()
			if _, err := io.CopyN(&page, in, int64(h.PackedSize)); err != nil || h.V2.IsPacked != nil && !*h.V2.IsPacked {
				return err
			}
			levels := int(h.V2.RepetitionLevels) + int(h.V2.DefinitionLevels) // never compressed
			return checkPacked(chunk.Codec, page.Bytes()[levels:], int(h.Size)-levels)
		}); err != nil {
			return err
		}
	}
}

func checkPacked(codec format.CompressionCodec, packed []byte, claimed int) (err error) {
	if len(packed) == 0 {
		return nil
	}
	size := claimed
	measure := func(r io.Reader) {
		var n int64
		n, err = io.Copy(io.Discard, io.LimitReader(r, int64(claimed)+1))
		size = int(n)
	}
	switch codec { //nolint:exhaustive // the library refuses the rest
	case format.Snappy:
		size, err = snappy.DecodedLen(packed)
	case format.Lz4Raw:
		size, err = lz4.UncompressBlock(packed, make([]byte, claimed))
	case format.Brotli:
		measure(brotli.NewReader(bytes.NewReader(packed)))
	case format.Gzip:
		var r *gzip.Reader
		if r, err = gzip.NewReader(bytes.NewReader(packed)); err == nil {
			measure(r)
		}
	case format.Zstd:
		var r *zstd.Decoder
		if r, err = zstd.NewReader(bytes.NewReader(packed), zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(maxPage)); err == nil {
			defer r.Close()
			measure(r)
		}
	}
	if err == nil && size != claimed {
		return errors.New("a page is not of the size that it claims")
	}
	return err
}

func decodeThrift[T any](in io.Reader, into *T) error {
	return guard(func() error { return thrift.NewDecoder(new(thrift.CompactProtocol).NewReader(in)).Decode(into) })
}

func section(file io.ReaderAt, start, size int64) *bufio.Reader {
	return bufio.NewReader(shallowReader{io.NewSectionReader(file, start, size)})
}

// A shallowReader fails if it is called from deep in the stack. The library's decoder of
// Thrift follows any nesting, and a stack that overflows cannot be recovered from.
type shallowReader struct{ io.Reader }

func (r shallowReader) Read(p []byte) (int, error) {
	const mostFrames = 10 * fault.MaxDepth
	if _, _, _, isDeep := runtime.Caller(mostFrames); isDeep {
		return 0, fault.ErrTooDeep
	}
	return r.Reader.Read(p)
}
