package geojson

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
)

// Paging gathers what a server says of the records that it left out of its reply.
type Paging struct {
	exceeded bool // it says that it met its limit
	linked   bool // it links to a next page
	total    int  // the most records that a member counts
}

// Note looks at a member of an object around the records.
func (p *Paging) Note(key string, value []byte) {
	switch key {
	case "exceededTransferLimit": // ArcGIS
		p.exceeded = p.exceeded || jsonwalk.Text(value) == "true"
	case "numberMatched", "totalFeatures", "matched": // OGC API, WFS, GeoServer and STAC
		total, _ := strconv.Atoi(jsonwalk.Text(value)) // 0 if it is "unknown"
		p.total = max(p.total, total)
	case "next", "@odata.nextLink", "@iot.nextLink":
		p.linked = p.linked || strings.ContainsAny(jsonwalk.Text(value), "/?")
	case "links", "properties", "metadata", "meta", "context", "pagination", "paging":
		for link := range jsonwalk.Elements(value) {
			p.linked = p.linked || jsonwalk.Text(jsonwalk.Member(link, "rel")) == "next"
		}
		for key, value := range jsonwalk.Members(value) {
			p.Note(key, value)
		}
	}
}

// Warnings tells whether a file with so many records is only part of what was asked for.
func (p *Paging) Warnings(records int) []fault.Warning {
	var sign string
	switch {
	case p.exceeded:
		sign = "exceededTransferLimit"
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
