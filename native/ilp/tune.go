package ilp

import (
	"os"
	"strconv"
	"sync/atomic"
)

var Nodes atomic.Int64
var P = func() []float64 {
	p := []float64{64, 0.35, 1, 0.5, 0, 0, 0, 0, 0, 0}
	for k := range p {
		if v, err := strconv.ParseFloat(os.Getenv("P"+strconv.Itoa(k)), 64); err == nil {
			p[k] = v
		}
	}
	return p
}()
