package power

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"net/http"
	"regexp"
	"strings"
	"time"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// refusal words a reply that is not a record. The service explains itself in one of two shapes of JSON.
func refusal(reply *http.Response, content []byte) error {
	var body struct {
		Messages []string
		Detail   []struct{ Msg string }
	}
	_ = json.Unmarshal(content, &body) // any other body says nothing that is worth showing
	for _, detail := range body.Detail {
		body.Messages = append(body.Messages, detail.Msg)
	}
	words := fmt.Sprintf("the server answered %d %s", reply.StatusCode, http.StatusText(reply.StatusCode))
	if len(body.Messages) > 0 {
		words += fmt.Sprintf(": %.400q", strings.Join(body.Messages, " "))
	}
	return errors.New(words)
}

var span = regexp.MustCompile(`(\d\d/\d\d/\d{4}) through (\d\d/\d\d/\d{4})`)

// longestLag is how many days the rows may end before the header's span does. The
// service's final figures run months late.
const longestLag = 200

// checkWhole holds a reply to the span that its own header names.
func checkWhole(content []byte) error {
	if !bytes.Contains(content, []byte("-BEGIN HEADER-")) {
		return nil // it is something else, and read says what
	}
	header, table, _ := bytes.Cut(content, []byte("-END HEADER-"))
	rows := bytes.Split(bytes.TrimSpace(table), []byte("\n"))
	days := 1
	if dates := span.FindSubmatch(header); dates != nil {
		from, _ := time.Parse("01/02/2006", string(dates[1]))
		to, _ := time.Parse("01/02/2006", string(dates[2]))
		days += int(to.Sub(from).Hours() / 24)
	}
	cells := func(row []byte) int { return bytes.Count(bytes.TrimRight(row, ",-"), []byte(",")) }
	if lacking := days - (len(rows) - 1); lacking > longestLag || (lacking > 0 && !bytes.HasSuffix(table, []byte("\n"))) || len(rows) < 2 || cells(rows[len(rows)-1]) < cells(rows[0]) {
		return fmt.Errorf("the reply was cut off in row %d of %d", len(rows)-1, days)
	}
	return nil
}

func read(content []byte, asked trace.Position) (*trace.Record, error) {
	const remedy = "nothing was saved. If this network has a login page, log in; else try again later"
	if strings.HasPrefix(http.DetectContentType(content), "text/html") {
		return nil, errors.New("the reply is a web page and not weather; " + remedy)
	}
	record, err := trace.Read([]trace.File{{Name: "the reply", Content: bytes.NewReader(content)}}, trace.Options{})
	if err == nil && (record.Kind != trace.Irradiation || record.Step != 24*time.Hour) {
		err = errors.New("it is no daily record of sunlight")
	}
	if err != nil {
		return nil, fmt.Errorf("the reply does not read as weather (%w); %s", err, remedy)
	}
	const cell = 1 // degree, of the service's grid of light
	if at := record.Position; at != nil && max(math.Abs(at.Latitude-asked.Latitude), math.Abs(math.Remainder(at.Longitude-asked.Longitude, 360))) > cell {
		warning := notice.New(notice.Doubtful, "server", "the reply is for %v, and not for %v as was asked; check --server", *at, asked)
		record.Notices, record.Warnings = append(record.Notices, warning), append(record.Warnings, warning.Message)
	}
	return record, nil
}
