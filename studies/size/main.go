// Size backtests recommended batteries: each is sized on the first half of a
// site's years and judged on the second. It prints a Markdown table.
//
//	go run ./studies/size [-reversed] [-sites] FOLDER
package main

import (
	"flag"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/sunfloor/sunfloor/horizon"
	"github.com/sunfloor/sunfloor/internal/experiment/study"
	"github.com/sunfloor/sunfloor/node"
	"github.com/sunfloor/sunfloor/plan"
)

func main() {
	reversed := flag.Bool("reversed", false, "size on the second half and judge on the first")
	bySite := flag.Bool("sites", false, "print a row for each site too")
	study.OnSites(func(w io.Writer, sites []study.Site) error {
		for i := 0; *reversed && i < len(sites); i++ {
			sites[i] = sites[i].Reversed()
		}
		return backtest(w, sites, *bySite)
	})
}

// A score is how one recommended battery fared in the unseen years.
type score struct {
	ratio           float64 // to the least battery that those years needed
	years, tooSmall int     // calendar years: all, and with an outage
}

func backtest(w io.Writer, sites []study.Site, bySite bool) error {
	fmt.Fprintf(w, "\nRecommended battery at a risk of 5%%, %d sites:\n\n", len(sites))
	study.Header(w, "load, of the mean harvest", "battery / hindsight's, median", "site-years too small")
	var all []score
	for _, share := range []float64{0.40, 0.55, 0.70} {
		scores, err := study.Each(sites, func(site study.Site) (score, error) { return judge(site, share) })
		if err != nil {
			return err
		}
		printScores(w, fmt.Sprintf("%.0f%%", share*100), scores)
		for i := 0; bySite && i < len(sites); i++ {
			printScores(w, "- "+sites[i].Name, scores[i:i+1])
		}
		all = slices.Concat(all, scores)
	}
	printScores(w, "all", all)
	return nil
}

func judge(site study.Site, share float64) (score, error) {
	hardware := plan.Ideal(1, 0)
	seen, err := hardware.Harvester.Harvest(site.Seen, 0)
	if err != nil {
		return score{}, err
	}
	load := share * seen.MeanPower()
	sizing, err := plan.Size(plan.SizeRequest{Weather: plan.Weather{Record: site.Seen}, Hardware: hardware, Load: load})
	if err != nil {
		return score{}, err
	}
	unseen, err := hardware.Harvester.Harvest(site.Unseen, time.Hour)
	if err != nil {
		return score{}, err
	}
	hindsight, err := horizon.Need(unseen, node.Store{}, load)
	if err != nil {
		return score{}, err
	}
	run, err := sizing.Hardware.Node().Simulate(unseen, node.PolicyFunc(func(node.State) float64 { return load }), node.Run{Initial: 1})
	years, tooSmall := map[int]bool{}, map[int]bool{}
	for _, d := range run.Days {
		if d.Hours == 24 {
			years[d.Date.Year()] = true
		}
		if d.OutageHours > 0 {
			tooSmall[d.Date.Year()] = true
		}
	}
	return score{sizing.Battery / hindsight, len(years), len(tooSmall)}, err
}

func printScores(w io.Writer, name string, scores []score) {
	var ratios []float64
	var total score
	for _, s := range scores {
		ratios, total.years, total.tooSmall = append(ratios, s.ratio), total.years+s.years, total.tooSmall+s.tooSmall
	}
	study.Row(w, name, fmt.Sprintf("%.2f", study.Median(ratios)), study.Share(total.tooSmall, total.years))
}
