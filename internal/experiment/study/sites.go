package study

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/sunfloor/sunfloor/trace"
)

// A Site is one record and its two halves, which meet on a 1 January.
type Site struct {
	Name                string
	Measured            bool // at a station, if the folder's list says so
	Whole, Seen, Unseen *trace.Record
}

// listName is a folder's optional table of sites, for files that do not say where
// they are from. It has tabs between the columns name, lat, lon and kind, among others.
const listName = "SITES.tsv"

type listing struct {
	options  trace.Options
	measured bool
}

func readList(path string) (map[string]listing, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comma, reader.LazyQuotes = '\t', true
	rows, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	list := map[string]listing{}
	for line := 1; line < len(rows); line++ {
		cells := map[string]string{}
		for i, column := range rows[0] {
			cells[column] = rows[line][i]
		}
		latitude, badLatitude := strconv.ParseFloat(cells["lat"], 64)
		longitude, badLongitude := strconv.ParseFloat(cells["lon"], 64)
		if badLatitude != nil || badLongitude != nil {
			return nil, fmt.Errorf("%s:%d: a site needs numbers under lat and lon", path, line+1)
		}
		list[cells["name"]] = listing{trace.Options{Latitude: &latitude, Longitude: &longitude}, cells["kind"] == "measured"}
	}
	return list, nil
}

// Sites reads each file of a folder as a site, and each subfolder as a site made
// of several files.
func Sites(folder string) ([]Site, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	list, err := readList(filepath.Join(folder, listName))
	if err != nil {
		return nil, err
	}
	var sites []Site
	for _, entry := range entries {
		paths := []string{filepath.Join(folder, entry.Name())}
		if entry.Name() == listName {
			continue
		} else if entry.IsDir() {
			if paths, err = filepath.Glob(filepath.Join(paths[0], "*")); err != nil {
				return nil, err
			}
		}
		name := strings.TrimSuffix(entry.Name(), ".gz")
		name = strings.TrimSuffix(name, filepath.Ext(name))
		site := Site{Name: name, Measured: list[name].measured}
		if site.Whole, err = trace.ReadFiles(paths, list[name].options); err != nil {
			return nil, err
		}
		first, last := Years(site.Whole)
		const fewestYears = 4
		if last-first+1 < fewestYears {
			fmt.Fprintf(os.Stderr, "%s has under %d years and is left out\n", entry.Name(), fewestYears)
			continue
		}
		middle := (first + last + 1) / 2
		site.Seen, site.Unseen = Cut(site.Whole, first, middle-1), Cut(site.Whole, middle, last)
		sites = append(sites, site)
	}
	if sites == nil {
		return nil, fmt.Errorf("%s has no record of several years", folder)
	}
	return sites, nil
}

// Reversed returns the site with its halves swapped.
func (s Site) Reversed() Site {
	s.Seen, s.Unseen = s.Unseen, s.Seen
	return s
}

// Region names a part of the world whose sites may share their winters.
func (s Site) Region() string {
	switch p := s.Whole.Position; {
	case p == nil:
		return "unknown"
	case p.Longitude < -30 && p.Latitude > 13:
		return "North America"
	case p.Longitude < -30:
		return "South America"
	case p.Longitude > 110 && p.Latitude < -10:
		return "Australia"
	case p.Longitude < 45 && p.Latitude > 34:
		return "Europe"
	}
	return "Africa and Asia"
}
