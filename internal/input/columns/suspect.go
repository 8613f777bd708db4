package columns

import (
	"slices"

	"github.com/smcgeo/smcgeo/internal/input/fault"
	"github.com/smcgeo/smcgeo/internal/problem"
)

// A suspect is a sign that the numbers of a pair do not mean what they seem to. It stops the
// reading, or is only a warning if the user has named both columns.
type suspect struct {
	fault.Warning
	// shownBy is nil if it concerns the whole table. Otherwise it tells whether it concerns a record, by an unread column.
	shownBy func(fields [][]byte) bool
	column  int
}

func (p *pair) suspect(w fault.Warning) { p.suspects = append(p.suspects, suspect{Warning: w}) }

// admitSuspects raises those that the sample shows, and leaves the others to be watched for.
func (l *Layout) admitSuspects(s *survey, p *pair) error {
	l.chosenByUser = s.XColumn != "" && s.YColumn != ""
	for _, one := range p.suspects {
		if one.shownBy != nil && !slices.ContainsFunc(s.sample, one.shownBy) {
			l.suspects = append(l.suspects, one)
		} else if err := l.raise(one); err != nil {
			return err
		}
	}
	return nil
}

// checkSuspects raises one that a record shows.
func (l *Layout) checkSuspects(fields [][]byte) error {
	for i, one := range l.suspects {
		if one.shownBy(fields) {
			l.suspects = slices.Delete(l.suspects, i, i+1)
			return l.raise(one)
		}
	}
	return nil
}

func (l *Layout) raise(one suspect) error {
	if !l.chosenByUser {
		return problem.BadInput("%s", one.Message).
			Hint("%s; or to read the numbers as they stand, give %s", one.Hint, l.header.flagsFor(l.place))
	}
	if !slices.Contains(l.warnings, one.Warning) {
		l.warnings = append(l.warnings, one.Warning)
	}
	return nil
}
