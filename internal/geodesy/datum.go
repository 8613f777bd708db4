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

	shiftKey string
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
	return Datum{Code: code, Name: r.text(), Ellipsoid: r.ellipsoid(), Meridian: r.number(), Parent: r.integer(), shiftKey: r.text()}
}

// Codes lists the systems on d, and then those on the datums whose Parent it is. Of two
// that have one definition, the more usual comes first.
func (d Datum) Codes() []int { return datumSystems.findCode(d.Code).integers() }

// Shift returns the shift that suits the datum's whole area of use.
func (d Datum) Shift() Shift { return d.shiftByKey(d.shiftKey) }

func (d Datum) shiftByKey(key string) Shift {
	if d.Name == "" {
		return Shift{}
	}
	if d.Code == 4326 {
		return WGS84.Shift
	}
	r := shifts.find(key)
	if r.isEmpty() {
		return Shift{Name: d.Name, From: d.Code}
	}
	shift := Shift{Known: true, Name: r.text(), From: d.Code, Accuracy: r.number()}
	for !r.isEmpty() {
		shift.Steps = append(shift.Steps, Helmert{
			Translation: r.vector(),
			Rotation:    r.vector(),
			Scale:       r.number(),
			Pivot:       r.vector(),
			Reversed:    r.flag(),
			Target:      r.ellipsoid(),
		})
	}
	return shift
}
