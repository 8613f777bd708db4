package jsonfile

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/fault"
	"github.com/smcgeo/smcgeo/internal/input/jsonvalue"
)

// A paging gathers what a server says of the records that it left out of its reply. A file
// may hold several pages of one, each after the other.
type paging struct {
	limit   string // the member by which this page says that it met its limit
	linked  bool   // this page links to a next one
	sign    string // by which the latest page says that another follows
	total   int    // the most records that a member counts
	matched bool   // that member surely counts all the pages
}

// note looks at a member of an object that is no record. If that object is not
// around the records, a bare word such as "total" is about something else.
func (p *paging) note(key string, value jsonvalue.Value, around bool) {
	switch key {
	case "exceededTransferLimit", "hasMore", "has_more", "hasNextPage", "truncated": // the first is ArcGIS's
		p.noteLimit(key, value.Text() == "true")
	case "endOfRecords": // GBIF
		p.noteLimit(key, value.Text() == "false")
	case "remark": // Overpass
		p.noteLimit(key, strings.HasPrefix(value.Text(), "runtime error"))
	case "numberMatched", "totalFeatures", "matched", "totalCount", "total_count", "totalResults", "total_results",
		"totalRecords", "total_records", "totalElements", "total_rows", "numFound", "nhits", "@odata.count", "@iot.count":
		p.noteTotal(value)
		p.matched = p.total > 0
	case "total", "count": // which may count only this page
		if around {
			p.noteTotal(value)
		}
	case "next", "@odata.nextLink", "@iot.nextLink":
		link := cmp.Or(value.Member("href").Text(), value.Text())
		p.linked = p.linked || strings.ContainsAny(link, "/?")
	case "nextPageToken", "next_page_token":
		p.linked = p.linked || value.Text() != ""
	case "links", "_links", "properties", "metadata", "meta", "context", "pagination", "paging", "page", "pageInfo":
		for link := range value.Elements() {
			p.linked = p.linked || link.Member("rel").Text() == "next"
		}
		for key, value := range value.Members() {
			p.note(key, value, around)
		}
	}
}

func (p *paging) noteLimit(key string, isMet bool) {
	if isMet {
		p.limit = key
	}
}

func (p *paging) noteTotal(value jsonvalue.Value) {
	total, _ := strconv.Atoi(cmp.Or(value.Member("value").Text(), value.Text())) // Elasticsearch wraps it; 0 if it is "unknown"
	p.total = max(p.total, total)
}

// endPage follows each value at the top of the file.
func (p *paging) endPage() {
	p.sign = p.limit
	if p.sign == "" && p.linked && !p.matched { // with all of the total here, the link is to an empty page
		p.sign = "it links to a next page"
	}
	p.limit, p.linked = "", false
}

// end returns io.EOF, unless a file with so many records is only part of what was asked for.
func (p *paging) end(records int) error {
	sign := p.sign
	if p.total > records {
		sign = fmt.Sprintf("it sent %d of %d", records, p.total)
	}
	if sign == "" {
		return io.EOF
	}
	return fault.Partial("the server says that it left features out of this reply (%s)", sign).
		Hint("fetch the other pages with resultOffset, startIndex or offset, and join them in order: cat 1.json 2.json > all.json")
}
