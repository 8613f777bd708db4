package srs

import "cmp"

// surveyFoot is the US survey foot, in metres.
const surveyFoot = 1200.0 / 3937

// Unit returns the metres in one unit of a projection, by its definition or else
// by its code. It is 0 if neither tells.
func (s System) Unit() float64 { return cmp.Or(s.unit, catalogue().byCode[s.code()].unit) }
