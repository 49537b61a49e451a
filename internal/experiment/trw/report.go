package trw

import (
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trw"
)

// A Report is what [Compare] found. The trinomial walk's keys are at its top.
type Report struct {
	Days             int        `json:"days"`
	MeanHarvest      float64    `json:"mean_harvest_wh_day"`
	Load             float64    `json:"load_wh_day"`
	SurplusMean      float64    `json:"surplus_mean_wh"`
	SurplusDeviation float64    `json:"surplus_sd_wh"`
	Battery          float64    `json:"battery_wh,omitempty"`
	Target           float64    `json:"target"`
	Fit              trw.Method `json:"fit"`
	Fitted
	Binomial     Fitted   `json:"binomial"`
	RecordLost   *float64 `json:"record_lost,omitempty"`
	SeasonalLost *float64 `json:"seasonal_lost,omitempty"`
	Sizes        []Size   `json:"sizes,omitempty"` // nil without a load, or if no battery sustains it
	Dull         Dull     `json:"dull"`
	Traces       []Trace  `json:"traces,omitempty"`

	// Dullness and Validation are behind Dull and Traces, in full for figures.
	Dullness   trw.Dullness    `json:"-"`
	Validation trw.Validation  `json:"-"`
	Warnings   []notice.Notice `json:"-"`
}

// Fitted is a walk that was fitted to the record.
type Fitted struct {
	Walk
	Optimum *Optimum `json:"optimum"`
}

// An Optimum is the paper's optimal load, and what it loses on the record.
type Optimum struct {
	Load       float64 `json:"load_wh_day"`
	Between    float64 `json:"pi_opt"`
	RecordLost float64 `json:"record_lost"`
}

// A Size is one model's battery for the target, and what it loses on the record.
type Size struct {
	Name       string  `json:"name"`
	Battery    float64 `json:"battery_wh"`
	RecordLost float64 `json:"record_lost"`
}

// Dull sums up the days whose harvest is under a threshold.
type Dull struct {
	Threshold       float64   `json:"threshold_wh"`
	Share           float64   `json:"share"`
	MeanBurst       float64   `json:"mean_burst_days"`
	LongestBurst    int       `json:"max_burst_days"`
	Bursts          []int     `json:"bursts"`
	Autocorrelation []float64 `json:"autocorrelation"`
}

// A Trace scores one model's generated charge against the record's.
type Trace struct {
	Name        string  `json:"name"`
	MSE         float64 `json:"mse"`
	Information float64 `json:"mutual_information_bits"`
}
