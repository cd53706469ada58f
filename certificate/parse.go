package certificate

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
)

// Classes reads the line that opens a tree proof.
func (r *Reader) Classes() ([]int32, error) {
	line, err := r.Line()
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	words, ok := bytes.CutPrefix(line, []byte("classes "))
	if !ok {
		return nil, r.Errorf("a tree proof must begin with its classes")
	}
	var classes []int32
	for word := range bytes.SplitSeq(words, space) {
		class, err := parseCount(word)
		if err != nil {
			return nil, r.Errorf("%w", err)
		}
		classes = append(classes, class-1)
	}
	return classes, nil
}

// Step reads the next step of a tree proof, valid until the next call, or
// returns [io.EOF] after the last one.
func (r *Reader) Step() (*Step, error) {
	line, err := r.Line()
	if err != nil {
		return nil, err
	}
	if err := r.step.parse(line); err != nil {
		return nil, r.Errorf("%w", err)
	}
	return &r.step, nil
}

var space = []byte(" ")

func (s *Step) parse(line []byte) error {
	name, words, hasWords := bytes.Cut(line, space)
	rule := slices.Index(ruleNames[:], string(name))
	if rule < 0 {
		return fmt.Errorf("%.40q is not a rule", name)
	}
	*s = Step{Rule: Rule(rule), Weights: s.Weights[:0], Limits: s.Limits[:0], Rows: s.Rows[:0], Others: s.Others[:0]}
	switch {
	case s.Rule == Open:
		s.Part = string(words)
	case s.Rule == Split:
		terms, most, found := bytes.Cut(words, []byte(" <="))
		if !found {
			return errors.New("a split must end in its right side")
		}
		var err error
		s.Most, err = parseInteger(most)
		return errors.Join(err, s.parseWords(terms))
	case hasWords:
		return s.parseWords(words)
	}
	return nil
}

func (s *Step) parseWords(words []byte) error {
	rows := &s.Rows
	for word := range bytes.SplitSeq(words, space) {
		if string(word) == "/" && rows == &s.Rows {
			rows = &s.Others
		} else if err := s.parseWord(word, rows); err != nil {
			return err
		}
	}
	return nil
}

// parseWord reads a row "3", a weight "3:17", or a limit "3<=0" or "3>=1".
func (s *Step) parseWord(word []byte, rows *[]int32) error {
	digits := 0
	for digits < len(word) && '0' <= word[digits] && word[digits] <= '9' {
		digits++
	}
	number, err := parseCount(word[:digits])
	if err != nil {
		return fmt.Errorf("%.40q does not begin with the number of a row or option", word)
	}
	switch rest := word[digits:]; {
	case len(rest) == 0:
		*rows = append(*rows, number-1)
	case rest[0] == ':':
		s.Weights = append(s.Weights, Weight{Of: number - 1})
		s.Weights[len(s.Weights)-1].By, err = parseInteger(rest[1:])
	case bytes.HasPrefix(rest, []byte("<=")), bytes.HasPrefix(rest, []byte(">=")):
		s.Limits = append(s.Limits, Limit{Option: number - 1, AtLeast: rest[0] == '>'})
		s.Limits[len(s.Limits)-1].Count, err = parseCount(rest[2:])
	default:
		err = fmt.Errorf("%.40q is not a row, a weight or a limit", word)
	}
	return err
}

func parseInteger(word []byte) (int64, error) {
	value, err := strconv.ParseInt(string(word), 10, 64)
	if errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("%.40q overflows 64 bits", word)
	} else if err != nil {
		return 0, fmt.Errorf("%.40q is not an integer", word)
	}
	return value, nil
}

func parseCount(word []byte) (int32, error) {
	value, err := parseInteger(word)
	if err == nil && (value < 0 || value >= math.MaxInt32) {
		return 0, fmt.Errorf("%d is out of range", value)
	}
	return int32(value), err
}
