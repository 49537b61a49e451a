// Package webcmd has the two commands that use a network: download, which gets
// weather with package power, and serve, which shows package web's page on this
// machine. Start with download.go.
package webcmd

import (
	"fmt"
	"io"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/cli/power"
	"github.com/sunfloor/sunfloor/internal/safefile"
	"github.com/sunfloor/sunfloor/trace"
)

// DownloadCommand is "sunfloor download".
func DownloadCommand() *command.Command {
	return &command.Command{
		Name: "download", Summary: "get a site's daily weather since 1984 from NASA POWER",
		About: "Saves the service's reply unchanged, once it has been seen to be whole and to read as weather.\n" +
			"It has light, temperatures and precipitation. Nothing else in sunfloor reaches out to the network.",
		Example: "sunfloor download --lat 52.2 --lon 0.12 --out cambridge.csv",
		Flags: []command.Option{
			command.DegreesFlag("lat", "", "latitude, north positive", -90, 90).Required(),
			command.DegreesFlag("lon", "", "longitude, east positive", -180, 360).Required(),
			command.TextFlag("out", "weather.csv", "write the record to this `FILE`"),
			serverFlag(),
		},
		Run: runDownload,
	}
}

func serverFlag() command.Option {
	return command.Option{Name: "server", Fallback: power.Server, Help: "download from this `URL`, such as a mirror's", Parse: func(text string) (command.Value, error) {
		return command.Value{}, power.CheckServer(text)
	}}
}

func client(in *command.Invocation) power.Client {
	return power.NewClient(in.Text("server"), func(progress string) { fmt.Fprintln(in.Stderr, progress) })
}

type downloadResult struct {
	command.Envelope
	First string   `json:"first"`
	Last  string   `json:"last"`
	Files []string `json:"files"`
}

func (r *downloadResult) Summarize(w io.Writer) {
	fmt.Fprintf(w, "Got the weather from %s to %s. Credit it to NASA's POWER project.\n", r.First, r.Last)
	command.PrintWritten(w, r.Files)
}

func runDownload(in *command.Invocation) error {
	if in.Text("out") == "" {
		return in.UsageError("out", "--out must name a file")
	}
	content, record, err := client(in).Fetch(in.Ctx, trace.Position{Latitude: in.Number("lat"), Longitude: in.Number("lon")}, time.Now())
	if err != nil {
		return err
	}
	in.Warn(record.Notices...)
	err = in.Write(safefile.File{Path: in.Text("out"), Write: func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	}})
	if err != nil {
		return err
	}
	summary := record.Summarize()
	return in.Print(&downloadResult{First: summary.First.Format(time.DateOnly), Last: summary.Last.Format(time.DateOnly), Files: []string{in.Text("out")}})
}
