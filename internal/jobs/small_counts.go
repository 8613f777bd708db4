package jobs

import "fmt"

// totalStep is the step of an announced total, in multiples of MinCount.
const totalStep = 50

// hidingTotal returns what is fixed for a side of so many counted points. Under MinCount that
// always has a size, since the true total less the counts shown would give a hidden count back.
func (s Settings) hidingTotal(points int, fixed shape) shape {
	if s.MinCount == 0 || fixed.size > 0 {
		return fixed
	}
	least := min(s.MinCount, maxSize)
	step := totalStep * least
	roundedUp := (points + least + step - 1) / step * step
	fixed.size = min(roundedUp, maxSize)
	return fixed
}

// blanksBySubtraction says what the size that the peer sees tells of the counts that are left empty.
func blanksBySubtraction(c Config) string {
	if c.Pad > 0 {
		return "The hidden counts add up to no more than your --pad minus the counts shown, so --pad should be well above your total"
	}
	return fmt.Sprintf("The size that you announce is your total plus %d, rounded up to a multiple of %d. "+
		"That nearly always keeps the peer from getting a hidden count out of your total; a --pad chosen beforehand is surer",
		c.MinCount, totalStep*c.MinCount)
}
