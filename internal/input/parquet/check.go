package parquet

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"

	"github.com/smcgeo/smcgeo/internal/input/container"
	"github.com/smcgeo/smcgeo/internal/input/fault"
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
	var footer outline
	if err := decodeThrift(bufio.NewReader(io.NewSectionReader(file, file.Size()-8-size, size)), &footer); err != nil {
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
	in := bufio.NewReader(io.NewSectionReader(file, start, chunk.TotalCompressedSize))
	var page bytes.Buffer
	for {
		if _, err := in.Peek(1); errors.Is(err, io.EOF) {
			return nil
		}
		var h format.PageHeader
		if err := decodeThrift(in, &h); err != nil {
			return err
		}
		v2 := h.DataPageHeaderV2.V
		values := max(h.DataPageHeader.V.NumValues, h.DictionaryPageHeader.V.NumValues, v2.NumValues)
		if max(h.CompressedPageSize, h.UncompressedPageSize) > maxPage || values > maxPageValues {
			return problem.OverLimit("a page passes the limit of %d MiB or %s values", maxPage>>20, units.Count(maxPageValues)).
				Hint("write it again with smaller row groups")
		}
		if err := allowance.Spend(int64(max(h.UncompressedPageSize, values))); err != nil {
			return err
		}
		if err := guard(func() error {
			page.Reset()
			if _, err := io.CopyN(&page, in, int64(h.CompressedPageSize)); err != nil || v2.IsCompressed.Valid && !v2.IsCompressed.V {
				return err
			}
			levels := int(v2.RepetitionLevelsByteLength) + int(v2.DefinitionLevelsByteLength) // never compressed
			return checkPacked(chunk.Codec, page.Bytes()[levels:], int(h.UncompressedPageSize)-levels)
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

// decodeThrift reads one struct, once it has seen that all which that claims is there.
func decodeThrift[T any](in *bufio.Reader, into *T) error {
	s := thriftScanner{in: in}
	s.skip(thriftStruct, 0)
	switch {
	case errors.Is(s.err, problem.ErrLimit):
		return s.err
	case s.err != nil:
		return damaged(s.err)
	}
	return guard(func() error { return thrift.Unmarshal(new(thrift.CompactProtocol), s.seen, into) })
}
