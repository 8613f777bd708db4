package geodesy

// A Datum ties longitude and latitude to the ground.
type Datum struct {
	// Code is that of the datum's usual geographic system, such as 4326. It is 0 for no datum.
	Code      int
	Name      string
	Ellipsoid Ellipsoid
	// Meridian is where longitudes start, in degrees east of Greenwich.
	Meridian float64
	// Parent is the code of ETRS89 for a country's own version of it, and otherwise 0.
	// Files often name the parent in its place.
	Parent int

	shiftsKey string
}

// DatumOf returns the datum of the system with a code, or the zero Datum.
func DatumOf(code int) Datum {
	if e, ok := entryOf(UsualCode(code)); ok {
		return datumByCode(e.datum)
	}
	return datumByCode(code) // a system in grads is listed only as a datum
}

func datumByCode(code int) Datum {
	r := datums.findCode(code)
	if r.isEmpty() {
		return Datum{}
	}
	return Datum{Code: code, Name: r.text(), Ellipsoid: r.ellipsoid(), Meridian: r.number(), Parent: r.integer(), shiftsKey: r.text()}
}

// Codes lists the systems on d, and then those on the datums whose Parent it is. Of two
// that have one definition, the more usual comes first.
func (d Datum) Codes() []int { return datumSystems.findCode(d.Code).integers() }

// Degrees returns the system of degrees on d, with the shifts for all its area of use. It has no Name.
func (d Datum) Degrees() System { return d.degreesWith(d.shiftsKey) }

func (d Datum) degreesWith(shiftsKey string) System {
	s := System{Ellipsoid: d.Ellipsoid, Meridian: d.Meridian, DatumCode: d.Code, DatumName: d.Name}
	if d.Code == WGS84.DatumCode {
		s.Shifts = WGS84.Shifts
	}
	for keys := shiftLists.find(shiftsKey); !keys.isEmpty(); {
		s.Shifts = append(s.Shifts, shiftByKey(keys.text()))
	}
	return s
}

func shiftByKey(key string) Shift {
	r := shifts.find(key)
	shift := Shift{Name: r.text(), Accuracy: r.number(), Area: areaByKey(r.text()), Offshore: r.flag()}
	for !r.isEmpty() {
		shift.Steps = append(shift.Steps, Step{
			Helmert:  Helmert{Translation: r.vector(), Rotation: r.vector(), Scale: r.number(), Pivot: r.vector()},
			Offset:   [2]float64{r.number(), r.number()},
			Reversed: r.flag(),
			Target:   r.ellipsoid(),
		})
	}
	return shift
}
