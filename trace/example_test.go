package trace_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/sunfloor/sunfloor/trace"
)

func ExampleReadFiles() {
	const synthetic = `Datum;Globalstrahlung [MJ/m²]
01.03.2024;7,2
02.03.2024;-999
03.03.2024;3,6
`
	record, err := trace.ReadFiles([]string{"-"}, trace.Options{Stdin: strings.NewReader(synthetic)})
	if err != nil {
		log.Fatal(err)
	}
	summary := record.Summarize()
	fmt.Printf("%s in Wh/m²: %.0f\n", record.Kind, record.Stretches[0].Values)
	fmt.Printf("%.1f %s, %d day filled\n", summary.Mean, summary.Unit, summary.Filled)
	// Output:
	// irradiation in Wh/m²: [2000 1000 1000]
	// 1.5 kWh/m2/day, 1 day filled
}

func ExampleRecord_WriteCSV() {
	const synthetic = "1709294400 120\n1709296200 80\n"
	record, err := trace.ReadFiles([]string{"-"}, trace.Options{Unit: "mW", Stdin: strings.NewReader(synthetic)})
	if err != nil {
		log.Fatal(err)
	}
	if err := record.WriteCSV(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// time,harvest (Wh)
	// 2024-03-01T12:00:00Z,0.06
	// 2024-03-01T12:30:00Z,0.04
}
