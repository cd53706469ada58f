package verify_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rmc/rmc/verify"
)

func TestACompletionKeepsEachNameWithItsCells(t *testing.T) {
	p := problemOf(t, "0* 11 11", radius)
	p.Matrix.Names, p.Matrix.Header = []string{"a", "b", "c"}, []string{"p", "q"}
	for _, c := range []struct{ names, header, want string }{
		{"a b c", "p q", "<nil>"},
		{"", "", "<nil>"},
		{"1 2 3", "x y", "<nil>"},
		{"b a c", "p q", `row 1 of the completion is named "b", but the matrix has "a" there`},
		{"a c b", "", `row 2 of the completion is named "c", but the matrix has "b" there`},
		{"a b c", "q p", `column 1 of the completion is named "q", but the matrix has "p" there`},
	} {
		completed := problemOf(t, "01 11 11", radius).Matrix
		completed.Names, completed.Header = strings.Fields(c.names), strings.Fields(c.header)
		if got := fmt.Sprint(verify.Completion(p, completed)); got != c.want {
			t.Errorf("%q and %q: got %s, want %s", c.names, c.header, got, c.want)
		}
	}
}
