package display

import (
	"slices"
	"strconv"

	"github.com/rmc/rmc/matrix"
)

// A Flag is an option as the command line spells it.
type Flag struct{ Name, Value string }

func (f Flag) String() string {
	if f.Value == "" {
		return f.Name
	}
	return f.Name + " " + f.Value
}

type flagList []Flag

func (l *flagList) add(given bool, name, value string) {
	if given {
		*l = append(*l, Flag{name, value})
	}
}

// ReadingFlags lists every reading option that is not the default.
func ReadingFlags(r matrix.Reading) []Flag {
	var l flagList
	l.add(r.Format != "", "--format", Shell(r.Format))
	l.add(r.Preset != "", "--preset", Shell(r.Preset))
	l.add(r.Missing != nil, "--missing", ShellList(slices.Sorted(slices.Values(r.Missing))))
	l.add(r.Gaps != "", "--gaps", Shell(r.Gaps))
	l.add(r.Type != "", "--type", Shell(r.Type))
	l.add(r.Separator != "", "--separator", Shell(r.Separator))
	l.add(r.Sheet != "", "--sheet", Shell(r.Sheet))
	l.add(r.Header != nil && *r.Header, "--header", "")
	l.add(r.Header != nil && !*r.Header, "--no-header", "")
	l.add(r.Names != "", "--names", Shell(r.Names))
	l.add(r.NoNames, "--no-names", "")
	l.add(len(r.Ignore) > 0, "--ignore", ShellList(slices.Sorted(slices.Values(r.Ignore))))
	l.add(r.Fold, "--fold", "")
	return l
}

// ProblemFlags lists the flags that ask a question. The bounds themselves are left out.
func ProblemFlags(q matrix.Question) []Flag {
	var l flagList
	l.add(q.Local, "--local", "")
	l.add(q.Farthest, "--farthest", "")
	l.add(q.Bounds != nil, "--bounds", "")
	if q.D != nil {
		l.add(true, "-d", strconv.Itoa(*q.D))
	}
	l.add(q.Outliers != nil, "--outliers", strconv.Itoa(q.MaxOutliers()))
	l.add(q.Dummy != "", "--dummy", Shell(q.Dummy))
	l.add(len(q.Alphabet) > 0, "--alphabet", ShellList(slices.Sorted(slices.Values(q.Alphabet))))
	return l
}

// Command spells flags as they would be typed.
func Command(flags []Flag) (text string) {
	for k, flag := range flags {
		if k > 0 {
			text += " "
		}
		text += flag.String()
	}
	return text
}
