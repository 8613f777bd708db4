package kml

// A clock follows the TimeStamp and TimeSpan elements. A placemark without one
// has that of the nearest Folder, Document or NetworkLink around it.
type clock struct {
	stamps           []stamp // of the open elements, the innermost last
	when, begin, end string  // of the open TimeStamp or TimeSpan
}

type stamp struct {
	depth int // of the element that it belongs to
	text  []byte
}

func (c *clock) current() []byte {
	if len(c.stamps) == 0 {
		return nil
	}
	return c.stamps[len(c.stamps)-1].text
}

// isTime reports whether the element that is up from the current one gives the
// time of places. That of a camera or of an overlay does not.
func (d *kml) isTime(up int) bool {
	name, owner := d.Name(up), d.Name(up+1)
	if !d.options.Times || name != "TimeStamp" && name != "TimeSpan" {
		return false
	}
	return d.isRecord(owner) || owner == "Folder" || owner == "Document" || owner == "NetworkLink"
}

func (d *kml) leaveTime() {
	c := &d.clock
	switch name := d.Name(0); {
	case d.isTime(1) && name == "when":
		c.when = d.Content()
	case d.isTime(1) && name == "begin":
		c.begin = d.Content()
	case d.isTime(1) && name == "end":
		c.end = d.Content()
	case d.isTime(0):
		text := c.when
		if c.begin != "" || c.end != "" {
			text = c.begin + "/" + c.end
		}
		c.forget(len(d.Path) - 1)
		*c = clock{stamps: append(c.stamps, stamp{len(d.Path) - 1, []byte(text)})}
	default:
		c.forget(len(d.Path))
	}
}

// forget drops the time of the open element at that depth, if it has one.
func (c *clock) forget(depth int) {
	if last := len(c.stamps) - 1; last >= 0 && c.stamps[last].depth == depth {
		c.stamps = c.stamps[:last]
	}
}
