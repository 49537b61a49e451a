package trace

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

// openArchive opens a workbook, or the one table in a zip file as DWD and KNMI hand them out.
func (r *reader) openArchive(src *source, in io.Reader) error {
	data, err := io.ReadAll(&cappedReader{in, maxDocumentBytes, maxDocumentBytes})
	if err != nil {
		return damaged(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged(err)
	}
	var tables []*zip.File
	for _, file := range archive.File {
		name := strings.ToLower(path.Base(file.Name))
		switch {
		case name == "[content_types].xml":
			return r.openWorkbook(src, data)
		case strings.HasPrefix(name, "metadaten_geographie"):
			src.position = dwdStationPosition(file)
		case !file.FileInfo().IsDir() && !strings.HasPrefix(name, "metadaten_") && !strings.HasPrefix(name, "."):
			tables = append(tables, file)
		}
	}
	if len(tables) != 1 {
		return fmt.Errorf("the archive holds %s: unpack it and name the weather file, or save a spreadsheet as .xlsx", count(len(tables), "file"))
	}
	if tables[0].UncompressedSize64 > maxFileBytes {
		return tooLarge(maxFileBytes)
	}
	content, err := tables[0].Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return errors.New("the archive is encrypted or packed in an unusual way: unpack it first")
	} else if err != nil {
		return damaged(err)
	}
	src.closers = append(src.closers, content)
	return src.openText(bufio.NewReader(content))
}
