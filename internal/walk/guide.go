package walk

import "math/bits"

// A Guide is what the walks in one relaxation have learned about its rows.
//
// A walk hits a centre most often if each row's excess is, on average, what it
// is in the centres. The best near misses show that, so each row has a toll on
// its excess, which rises and falls until the averages agree.
type Guide struct {
	toll, aim []float64
	seen      map[uint64]struct{}
}

// NewGuide returns a guide that knows nothing yet about a number of rows.
func NewGuide(rows int) *Guide {
	return &Guide{make([]float64, rows), make([]float64, rows), map[uint64]struct{}{}}
}

func (g *Guide) isNew(fingerprint uint64) bool {
	const mostSeen = 1 << 17
	if _, seen := g.seen[fingerprint]; seen {
		return false
	}
	if len(g.seen) == mostSeen {
		clear(g.seen)
	}
	g.seen[fingerprint] = struct{}{}
	return true
}

// fingerprint tells places apart by the rows' excesses.
func (w *Walk) fingerprint() (hash uint64) {
	for word := range w.planes {
		for _, plane := range &w.planes[word] {
			high, low := bits.Mul64(hash^plane, 0x9e3779b97f4a7c15)
			hash = high ^ low + 1
		}
	}
	return hash
}

// A lesson is what a walk has seen since it last changed the tolls.
type lesson struct {
	// sums adds up samples of each watched row's excess.
	sums    []int
	samples int
	// stepsPerSample is a power of two.
	stepsPerSample int
	// nearest is the planes at the step with the least total excess, which is miss.
	nearest [][planeCount]uint64
	miss    int
}

const samplesPerLesson = 96

func (w *Walk) excessAt(planes [][planeCount]uint64, bit int) int {
	var value uint8
	for k, plane := range &planes[bit/64] {
		value |= uint8(plane>>(bit%64)&1) << k
	}
	return int(int8(value)) - w.style.Cushion
}

func (w *Walk) sample() {
	for bit := range w.watched {
		w.sums[bit] += w.excessAt(w.planes, bit)
	}
	if w.samples++; w.samples == samplesPerLesson {
		w.learn()
		w.price()
	}
}

func (w *Walk) learn() {
	const tollRate, aimRate, fading = 0.04, 0.005, 0.9995 // quicker rates add more noise than they teach
	for bit, row := range w.watched {
		toll, aim := &w.guide.toll[row], &w.guide.aim[row]
		mean := float64(w.sums[bit]) / samplesPerLesson
		if *toll == 0 && *aim == 0 {
			*aim = min(0, mean)
		}
		*aim += aimRate * (float64(min(0, w.excessAt(w.nearest, bit))) - *aim)
		// A row with much slack is not held by its penalty, and would swing if pushed hard.
		*toll = fading**toll + tollRate*max(-1, min(1, mean-*aim))/(1+*aim**aim)
	}
	clear(w.sums)
	w.samples, w.miss = 0, noMiss
}

// price sets each option's cost from its reduced cost and the guide's tolls.
func (w *Walk) price() {
	var tolls []float64
	if w.guide != nil {
		for _, row := range w.watched {
			tolls = append(tolls, w.guide.toll[row])
		}
	}
	w.priceBy(1, tolls)
}

// priceBy scales the reduced costs, and takes the tolls, if any, by bit.
func (w *Walk) priceBy(pull float64, tolls []float64) {
	words := len(w.planes)
	for k := range w.options {
		o, sum := &w.options[k], 0.0
		for word, mask := range w.masks[k*words:][:words] {
			for ; mask != 0 && tolls != nil; mask &= mask - 1 {
				sum += tolls[word*64+bits.TrailingZeros64(mask)]
			}
		}
		o.cost = pull*o.pull + float64(w.gain)*sum
	}
	w.scorer.reprice()
}
