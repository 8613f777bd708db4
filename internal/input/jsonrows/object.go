package jsonrows

import (
	"encoding/json"
	"strings"
)

// An object holds the text of each member that is not itself an object.
type object struct {
	members map[string][]byte
	line    int
}

// add adds the members of the JSON object or null in text.
func (o object) add(prefix string, text []byte, depth int) error {
	const deepest = 4
	var members map[string]json.RawMessage
	if err := json.Unmarshal(text, &members); err != nil {
		return errNotJSON
	}
	for name, value := range members {
		switch name = prefix + name; {
		case len(name) > 256:
		case value[0] == '{' && depth < deepest:
			if err := o.add(name+".", value, depth+1); err != nil {
				return err
			}
		case value[0] == '"':
			var s string
			if err := json.Unmarshal(value, &s); err != nil {
				return errNotJSON
			}
			o.set(name, []byte(s))
		case value[0] == 'n':
			o.set(name, nil)
		default:
			o.set(name, value)
		}
	}
	return nil
}

// set spoils a name that two members share, so that neither is read in silence.
func (o object) set(name string, value []byte) {
	if _, taken := o.members[name]; taken {
		value = []byte("(two values)")
	}
	o.members[name] = value
}

// member returns the member of that name, in another letter case if need be.
func (o object) member(name string) []byte {
	if value, ok := o.members[name]; ok {
		return value
	}
	var least string
	for other := range o.members {
		if strings.EqualFold(other, name) && (least == "" || other < least) {
			least = other
		}
	}
	if least == "" {
		return nil
	}
	return o.members[least]
}
