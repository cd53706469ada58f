package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// An instance is a file, with what a list says of it.
type instance struct {
	name, path string
	flags      []string
	// listed, unless nil, bounds the plain radius.
	listed *bounds
}

// instances returns the files that the command line chooses.
func (c config) instances() (chosen []instance, err error) {
	var listed []instance
	if c.list != "" {
		if listed, err = readList(c.list); err != nil {
			return nil, err
		}
	}
	if len(c.inputs) == 0 {
		chosen = listed
	}
	for _, input := range c.inputs {
		paths, err := c.expand(input)
		if err != nil {
			return nil, err
		}
		for _, path := range paths {
			chosen = append(chosen, lookUp(path, listed))
		}
	}
	if chosen = slices.DeleteFunc(chosen, c.leavesOut); len(chosen) == 0 {
		return nil, errors.New("no files are chosen; name some, or give a --list")
	}
	return chosen, nil
}

func (c config) leavesOut(in instance) bool {
	return c.closedOnly && (in.listed == nil || !in.listed.meet()) || slices.ContainsFunc(c.skip, func(glob string) bool {
		matches, _ := filepath.Match(glob, filepath.Base(in.path))
		return matches
	})
}

// expand turns a file, a folder or a glob into files, looking beside the list if it must.
func (c config) expand(input string) ([]string, error) {
	for _, pattern := range []string{input, filepath.Join(filepath.Dir(c.list), input)} {
		if info, err := os.Stat(pattern); err == nil && info.IsDir() {
			pattern = filepath.Join(pattern, "*")
		} else if err == nil {
			return []string{pattern}, nil
		}
		if paths, err := filepath.Glob(pattern); len(paths) > 0 || err != nil {
			return paths, err
		}
	}
	return nil, fmt.Errorf("no file matches %s", input)
}

func lookUp(path string, listed []instance) instance {
	absolute, _ := filepath.Abs(path)
	if k := slices.IndexFunc(listed, func(in instance) bool { return in.path == absolute }); k >= 0 {
		return listed[k]
	}
	return instance{name: path, path: absolute}
}

func readList(path string) (listed []instance, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	folder, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	lines := strings.Split(strings.ReplaceAll(string(text), "\r", ""), "\n")
	header := strings.Split(lines[0], "\t")
	for k, line := range lines[1:] {
		if line == "" {
			continue
		}
		cells := strings.Split(line, "\t")
		cell := func(name string) string {
			if at := slices.Index(header, name); at >= 0 && at < len(cells) {
				return cells[at]
			}
			return ""
		}
		in := instance{name: cell("file"), path: filepath.Join(folder, cell("file")), flags: strings.Fields(cell("flags"))}
		if in.listed, err = parseBounds(cell("lower"), cell("upper")); err != nil || in.name == "" {
			return nil, fmt.Errorf("%s:%d: want a file, and integers or nothing under lower and upper", path, k+2)
		}
		listed = append(listed, in)
	}
	return listed, nil
}

func parseBounds(lower, upper string) (*bounds, error) {
	if lower == "" && upper == "" {
		return nil, nil
	}
	low, lowErr := strconv.Atoi(lower)
	high, highErr := strconv.Atoi(upper)
	return &bounds{low, high}, errors.Join(lowErr, highErr)
}
