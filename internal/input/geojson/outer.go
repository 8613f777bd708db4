package geojson

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/input/jsonshape"
	"github.com/smcgeo/smcgeo/internal/input/jsonwalk"
)

func (d *geoJSON) openOuter() error {
	d.limiter.Start = d.json.InputOffset()
	token, err := d.json.Token()
	switch {
	case err == io.EOF && d.began: // a failed read that wraps io.EOF is not the end
		return d.paging.End(d.read)
	case err != nil:
		return jsonError(err)
	case token == json.Delim('{'):
		d.outer, d.collection = new(jsonshape.Object), false
	case token == json.Delim('['):
		d.inList = true
	default:
		return jsonshape.NotObject(fmt.Sprint(token))
	}
	d.began = true
	return nil
}

// readElement returns the next feature of a list, or nil at its end.
func (d *geoJSON) readElement() (*jsonshape.Object, error) {
	d.limiter.Start = d.json.InputOffset()
	if !d.json.More() {
		d.inList = false
		_, err := d.json.Token()
		return nil, jsonError(err)
	}
	value, err := d.readValue()
	if err != nil {
		return nil, err
	}
	return jsonshape.Parse(value)
}

// ownMembers are those that hold a lone feature's own place and values.
var ownMembers = []string{"properties", "geometry", "geometries", "coordinates"}

// readMember reads one member of the outer object. At the object's end it
// returns the object, if that is a record and not a collection.
func (d *geoJSON) readMember() (*jsonshape.Object, error) {
	token, err := d.json.Token()
	if err != nil {
		return nil, jsonError(err)
	}
	outer := d.outer
	key, isKey := token.(string)
	switch {
	case !isKey:
		d.outer = nil
		if d.collection {
			d.paging.Note("properties", outer.Properties, true)
			d.paging.EndPage()
			return nil, nil
		}
		d.paging = Paging{} // those members were a record's own
		return outer, nil
	case key == "features":
		if token, err = d.json.Token(); err == nil && token != json.Delim('[') {
			return nil, fault.Damaged(`the "features" are not an array`)
		}
		d.collection, d.inList = true, true
		return nil, jsonError(err)
	}
	value, err := d.readValue()
	if err != nil {
		return nil, err
	}
	if key == "crs" {
		return nil, d.declare(value, d.read, d.collection)
	}
	if !slices.Contains(ownMembers, key) {
		d.leftovers.noteMember(key, value)
		d.paging.Note(key, value, true)
	}
	return nil, outer.Set(key, value)
}

func (d *geoJSON) readValue() ([]byte, error) {
	var value json.RawMessage
	if err := d.json.Decode(&value); err != nil {
		return nil, jsonError(err)
	}
	if _, _, depth := jsonwalk.Cut(value); depth > fault.MaxDepth {
		return nil, fault.ErrTooDeep
	}
	return value, nil
}

// jsonError explains a failure of the decoder within a value. It keeps nil.
func jsonError(err error) error {
	if err == nil {
		return nil
	}
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	switch {
	case !ok:
		return fault.FailedRead(err)
	case strings.HasSuffix(syntax.Error(), "exceeded max depth"): // encoding/json tells this only by its text
		return fault.ErrTooDeep
	}
	return fault.Damaged("the JSON is not valid: %s", fault.QuoteUpTo(100, syntax.Error()))
}
