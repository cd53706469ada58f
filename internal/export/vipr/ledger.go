package vipr

import (
	"bufio"
	"cmp"
	"slices"
	"strconv"
)

// A ledger writes derived facts, each after those that it uses.
type ledger struct {
	out     *bufio.Writer
	program *program
	lines   int
}

func (l *ledger) write(f *fact) { l.derive(f, false) }

// conclude writes the bound on the objective, which must be marked as such.
func (l *ledger) conclude(f *fact) {
	f.negated = f.terms[0].By < 0
	l.derive(f, true)
}

func (l *ledger) derive(f *fact, isObjective bool) {
	if f.line > 0 {
		return
	}
	why := f.why()
	for _, u := range why.uses {
		l.write(u.fact)
	}
	b := strconv.AppendInt(append(l.out.AvailableBuffer(), 'c'), int64(l.lines), 10)
	if b = f.appendRelation(b); isObjective {
		b = append(b, " OBJ"...)
	} else {
		b = l.program.appendTerms(b, f.terms, f.sign())
	}
	b = why.append(append(append(b, " { "...), why.rule...), f.sign())
	_, _ = l.out.Write(append(b, " } -1\n"...)) // Flush reports the error
	l.lines++
	f.line, f.why = l.lines, nil
}

func (f *fact) sign() int64 {
	if f.negated {
		return -1
	}
	return 1
}

func (f *fact) appendRelation(b []byte) []byte {
	if f.negated {
		return appendNumber(append(b, " G"...), -f.most)
	}
	return appendNumber(append(b, " L"...), f.most)
}

// append appends what a rule refers to, for a conclusion that is written with a sign.
func (r reason) append(b []byte, sign int64) []byte {
	if r.rule == "asm" || r.rule == "uns" {
		for _, u := range r.uses {
			b = appendNumber(b, int64(u.line-1))
		}
		return b
	}
	multiples := r.multiples(sign)
	b = appendNumber(b, int64(len(multiples)))
	for _, m := range multiples {
		divisor := max(1, r.divisor)
		common := gcd(divisor, m.by)
		if b = appendNumber(appendNumber(b, int64(m.index)), m.by/common); divisor != common {
			b = strconv.AppendInt(append(b, '/'), divisor/common, 10)
		}
	}
	return b
}

type multiple struct {
	index int
	by    int64
}

// multiples merges the uses of each line, as the format demands.
func (r reason) multiples(sign int64) []multiple {
	all := make([]multiple, len(r.uses))
	for k, u := range r.uses {
		all[k] = multiple{u.line - 1, sign * u.sign() * u.by}
	}
	slices.SortFunc(all, func(a, b multiple) int { return cmp.Compare(a.index, b.index) })
	merged := all[:0]
	for _, m := range all {
		if last := len(merged) - 1; last >= 0 && merged[last].index == m.index {
			merged[last].by += m.by
		} else {
			merged = append(merged, m)
		}
	}
	return slices.DeleteFunc(merged, func(m multiple) bool { return m.by == 0 })
}

func appendNumber(b []byte, number int64) []byte {
	return strconv.AppendInt(append(b, ' '), number, 10)
}

func gcd(positive, other int64) int64 {
	for other != 0 {
		positive, other = other, positive%other
	}
	return max(positive, -positive)
}
