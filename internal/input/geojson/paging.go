package geojson

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
)

// Paging gathers what a server says of the records that it left out of its reply.
type Paging struct {
	limit  string // the member by which it says that it met its limit
	linked bool   // it links to a next page
	total  int    // the most records that a member counts
}

// Note looks at a member of an object around the records.
func (p *Paging) Note(key string, value []byte) {
	switch key {
	case "exceededTransferLimit", "hasMore", "has_more", "truncated": // the first is ArcGIS's
		p.noteLimit(key, jsonwalk.Text(value) == "true")
	case "endOfRecords": // GBIF
		p.noteLimit(key, jsonwalk.Text(value) == "false")
	case "numberMatched", "totalFeatures", "matched", "totalCount", "total_count", "totalResults", "total_results":
		total, _ := strconv.Atoi(jsonwalk.Text(value)) // 0 if it is "unknown"
		p.total = max(p.total, total)
	case "next", "@odata.nextLink", "@iot.nextLink":
		link := cmp.Or(jsonwalk.Text(jsonwalk.Member(value, "href")), jsonwalk.Text(value))
		p.linked = p.linked || strings.ContainsAny(link, "/?")
	case "nextPageToken", "next_page_token":
		p.linked = p.linked || !jsonwalk.IsNull(value) && jsonwalk.Text(value) != ""
	case "links", "_links", "properties", "metadata", "meta", "context", "pagination", "paging":
		for link := range jsonwalk.Elements(value) {
			p.linked = p.linked || jsonwalk.Text(jsonwalk.Member(link, "rel")) == "next"
		}
		for key, value := range jsonwalk.Members(value) {
			p.Note(key, value)
		}
	}
}

func (p *Paging) noteLimit(key string, isMet bool) {
	if isMet {
		p.limit = key
	}
}

// Warnings tells whether a file with so many records is only part of what was asked for.
func (p *Paging) Warnings(records int) []fault.Warning {
	var sign string
	switch {
	case p.limit != "":
		sign = p.limit
	case p.total > records:
		sign = fmt.Sprintf("it sent %d of %d", records, p.total)
	case p.linked && p.total == 0: // with all of the total here, the link is to an empty page
		sign = "it links to a next page"
	default:
		return nil
	}
	return []fault.Warning{fault.Warn("the server says that it left features out of this reply (%s)", sign).
		WithHint("fetch the other pages with resultOffset, startIndex or offset, and give all the files")}
}
