package geometry

import (
	"bytes"
	"encoding/hex"
)

// FromHex decodes a field that holds well-known binary in hexadecimal, as
// databases export it, and returns the SRID that it names, or 0.
func FromHex(field []byte) (body []byte, srid int, ok bool) {
	field = bytes.TrimSpace(field)
	for _, prefix := range [...]string{`\\x`, `\x`, "0x"} {
		field = bytes.TrimPrefix(field, []byte(prefix))
	}
	if len(field) < 18 || field[0] != '0' || field[1] > '1' {
		return nil, 0, false
	}
	body, err := hex.AppendDecode(nil, field)
	if err != nil {
		return nil, 0, false
	}
	order := orderOf(body)
	if order.Uint32(body[1:])&hasSRID != 0 {
		srid = int(order.Uint32(body[5:]))
	}
	return body, srid, true
}

// IsGeometry reports whether a field holds a geometry, as text or in hexadecimal.
func IsGeometry(field []byte) bool {
	body, _, ok := FromHex(field)
	if !ok {
		return IsWKT(field)
	}
	rest, err := skipWKB(body, 1)
	return err == nil && len(rest) == 0
}
