// Floorstudy backtests plans: each is made on the first half of a site's years, and its
// integer table is run on the second half. It prints Markdown tables.
//
//	go run ./horizon/internal/floorstudy [-fit] [-sites] [-only REGEXP] [-risks FILE] FOLDER
//
// With -fit it first fits the risk model (fit.go), and scores each region with the
// parameters that were fitted on the other regions alone. Open rows.go first.
package main

import (
	"flag"
	"io"
	"maps"
	"os"
	"regexp"
	"slices"

	"github.com/sunfloor/sunfloor/horizon/internal/autonomy"
	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/internal/safefile"
)

type options struct {
	fit, bySite bool
	only, risks string
}

func main() {
	var o options
	flag.BoolVar(&o.fit, "fit", false, "fit the model, and score each region without its own data")
	flag.BoolVar(&o.bySite, "sites", false, "print a row for each site too")
	flag.StringVar(&o.only, "only", "", "run only the rows whose name matches")
	flag.StringVar(&o.risks, "risks", "", "list promised against observed risk in this CSV file, for plots/internal/riskplot")
	study.Main("floorstudy FOLDER", 1, func(args []string) error { return run(os.Stdout, args[0], o) })
}

func run(w io.Writer, folder string, o options) error {
	only, err := regexp.Compile(o.only)
	if err != nil {
		return err
	}
	rows := slices.DeleteFunc(allRows(), func(r row) bool { return !only.MatchString(r.name()) })
	sites, err := study.Sites(folder)
	if err != nil {
		return err
	}
	regions := map[string][]study.Site{}
	for _, site := range sites {
		regions[site.Region()] = append(regions[site.Region()], site)
	}
	var without map[string]autonomy.Model
	if o.fit {
		if without, err = fit(w, sites); err != nil {
			return err
		}
	}
	defer func(shipped autonomy.Model) { autonomy.Fitted = shipped }(autonomy.Fitted)
	var results []result
	for _, region := range slices.Sorted(maps.Keys(regions)) {
		if o.fit {
			autonomy.Fitted = without[region]
		}
		done, err := study.Each(regions[region], func(site study.Site) (result, error) { return runSite(site, rows) })
		if err != nil {
			return err
		}
		results = append(results, done...)
	}
	printScores(w, rows, results, o.bySite)
	if o.risks == "" {
		return nil
	}
	return safefile.Write(o.risks, func(w io.Writer) error { return writeRisks(w, rows, results) })
}
