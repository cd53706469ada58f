// Package xlsx reads the cells of a workbook as text, and writes workbooks whose
// cells are all text. It streams, so that its caller can stop a sheet that is
// too large, and costs nothing when the program starts.
package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// A Workbook is an opened xlsx file.
type Workbook struct {
	// Sheets lists the worksheets in the order of their tabs.
	Sheets []Sheet

	archive     *zip.Reader
	watch       func(io.Reader) io.Reader
	stringsPart string
}

// A Sheet is one tab of a workbook.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

// ErrOtherArchive is the error for a zip archive that is not a workbook.
var ErrOtherArchive = errors.New("this is a zip archive, but not an xlsx workbook")

type relationships struct {
	List []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

// Open reads the list of sheets. Every part that it or the workbook unpacks
// passes through watch, which may cut it short with an error.
func Open(data []byte, watch func(io.Reader) io.Reader) (*Workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errors.New("the workbook or zip archive is cut off or damaged")
	}
	w := &Workbook{archive: archive, watch: watch}
	if w.find("xl/workbook.xml") == nil {
		return nil, ErrOtherArchive
	}
	var book struct {
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var related relationships
	if err := errors.Join(w.unmarshal("xl/workbook.xml", &book), w.unmarshal("xl/_rels/workbook.xml.rels", &related)); err != nil {
		return nil, err
	}
	parts := map[string]string{}
	for _, r := range related.List {
		part, absolute := strings.CutPrefix(r.Target, "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		switch path.Base(r.Type) {
		case "worksheet":
			parts[r.ID] = part
		case "sharedStrings":
			w.stringsPart = part
		}
	}
	for _, s := range book.Sheets {
		if parts[s.ID] != "" {
			w.Sheets = append(w.Sheets, Sheet{s.Name, s.State != "" && s.State != "visible", parts[s.ID]})
		}
	}
	return w, nil
}

func (w *Workbook) find(part string) *zip.File {
	for _, file := range w.archive.File {
		if strings.EqualFold(file.Name, part) {
			return file
		}
	}
	return nil
}

func (w *Workbook) open(part string) (io.Reader, error) {
	file := w.find(part)
	if file == nil {
		return nil, fmt.Errorf("the workbook is damaged: it lacks %q", part)
	}
	content, err := file.Open() // it is in memory, so there is nothing to close
	if err != nil {
		return nil, damaged(err)
	}
	return w.watch(content), nil
}

func (w *Workbook) unmarshal(part string, into any) error {
	const most = 16 << 20
	content, err := w.open(part)
	if err != nil {
		return err
	}
	return damaged(xml.NewDecoder(io.LimitReader(content, most)).Decode(into))
}

func damaged(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("the workbook is damaged: %w", err)
}

// Source returns the XML of a sheet, to which the offsets of its cells refer.
func (w *Workbook) Source(s Sheet) ([]byte, error) {
	content, err := w.open(s.part)
	if err != nil {
		return nil, err
	}
	source, err := io.ReadAll(content)
	return source, damaged(err)
}

// Replace returns the workbook's file with new XML for one sheet.
func (w *Workbook) Replace(s Sheet, source []byte) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	replaced := w.find(s.part)
	for _, file := range w.archive.File {
		var err error
		switch {
		case file == replaced:
			err = addPart(archive, file.Name, source)
		case !strings.HasSuffix(file.Name, "/"):
			err = archive.Copy(file)
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}

func addPart(archive *zip.Writer, name string, content []byte) error {
	part, err := archive.Create(name)
	if err == nil {
		_, err = part.Write(content)
	}
	return err
}
