package trace

import (
	"io"
	"slices"
	"strings"
	"testing"
	"time"
)

// FuzzRead requires an error or a sound record, for any bytes and options.
func FuzzRead(f *testing.F) {
	for _, file := range slices.Concat(hourlyFiles(), dailyFiles()) {
		lines := strings.SplitAfter(file.text, "\n")
		f.Add(strings.Join(lines[:min(len(lines), 16)], ""), uint8(0))
	}
	for i, text := range []string{
		harvestDays("1", "", "2,5", "-999"),
		"Datum;Zeit;Leistung [mW]\n31.10.2021;02:30;1,5\n31.10.2021;02:00;1.234,5\n31.10.2021;02:30;(3)\n",
		"1489040570\t1.83\n1489041175\t0\n1489041280\t0.92\n1489049280.5\t7\n",
		"time ghi (W/m2) dhi temp\n1/2/24 11:59:58 PM 5 1 3\n1/3/24 12:00:01 AM 7 NA 4\n",
		"doy,hour,wind (km/h)\n366,24,3\n1,1,4\n1,2,99.9\n",
		gzipped(f, plainDaily(firstDate, 3)),
		zipped(f, "a.csv", plainDaily(firstDate, 3)),
	} {
		f.Add(text, uint8(37*i))
	}
	lordHowe, err := time.LoadLocation("Australia/Lord_Howe")
	must(f, err)
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		var opts Options
		for bit, set := range []func(){
			func() { opts.Latitude, opts.Longitude = new(90.0), new(-180.0) },
			func() { opts.Unit = "J/m2" },
			func() { opts.Column = "2" },
			func() { opts.SkipBad = true },
			func() { opts.Zone = lordHowe },
			func() { opts.Stamp, opts.DateOrder = StampEnd, DayFirst },
			func() { opts.From = date(2001, 3, 13) },
			func() { opts.TimeColumn = "1" },
		} {
			if choice>>bit&1 == 1 {
				set()
			}
		}
		r, err := read(text, opts)
		if err != nil {
			return
		}
		checkInvariants(t, r)
		if s := r.Summarize(); s.Samples == 0 {
			t.Fatal("a record of no samples")
		} else if s.Filled < 1000 {
			must(t, r.WriteCSV(io.Discard))
		}
	})
}

// FuzzSheet changes a worksheet inside a sound archive, which FuzzRead's changes would only break.
func FuzzSheet(f *testing.F) {
	const soundSheet = `<row r="1"><c r="A1" t="inlineStr"><is><t>date</t></is></c><c r="B1" t="s"><v>0</v></c></row>` +
		`<row r="3"><c r="A3" s="1"><v>44000.0</v></c><c r="B3"><f>1+1</f><v>2</v></c></row>`
	f.Add(soundSheet)
	f.Fuzz(func(t *testing.T, sheet string) {
		const relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
		r, err := read(zipped(t, "[Content_Types].xml", `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`,
			"_rels/.rels", `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="a" Type="`+relation+`/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
			"xl/workbook.xml", `<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="`+relation+`"><sheets><sheet name="a" sheetId="1" r:id="b"/></sheets></workbook>`,
			"xl/_rels/workbook.xml.rels", `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="b" Type="`+relation+`/worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
			"xl/sharedStrings.xml", `<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><si><t>lux</t></si></sst>`,
			"xl/worksheets/sheet1.xml", "<worksheet><sheetData>"+sheet+"</sheetData></worksheet>"), Options{})
		if err == nil {
			checkInvariants(t, r)
		} else if sheet == soundSheet {
			t.Fatal(err)
		}
	})
}

// FuzzStamp requires that whatever passes for a date is one.
func FuzzStamp(f *testing.F) {
	for _, text := range []string{"2024-01-31T24:00:00.5+01:00", "Wed, Jan 31, 2024 1:05 pm", "20240131:1210", "2024013112:07", "45322.5", "1.7e+9", "31.01.24 12.00", "2024-031"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if s, ok := parseStamp(text, true); ok && (s.clock < 0 || s.clock > day+second || s.year < firstYear || s.year > lastYear || max(s.offset, -s.offset) > maxOffset) {
			t.Fatalf("%q reads as %+v", text, s)
		}
	})
}
