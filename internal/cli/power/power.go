// Package power downloads a site's daily record from NASA POWER. It is the only part
// of sunfloor that reaches out to the network. A request that fails for a passing
// reason is tried again with back-off, and a reply counts only if it is whole and
// reads as weather. Start with power.go.
package power

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace"
)

// Server is NASA's.
const Server = "https://power.larc.nasa.gov"

const (
	// Global and diffuse light, the air's mean and extremes, and precipitation.
	parameters = "ALLSKY_SFC_SW_DWN,ALLSKY_SFC_SW_DIFF,T2M,T2M_MIN,T2M_MAX,PRECTOTCORR"
	// The record of light starts in 1984, and runs five to seven days late.
	firstDay, lagDays = "19840101", 7

	mostTries  = 4
	mostBytes  = 32 << 20 // a whole record has under 1 MB
	longestNap = time.Minute
)

// A Client asks one server.
type Client struct {
	Server  string        // scheme, host and port
	Timeout time.Duration // for each try
	Nap     time.Duration // before the second try; it doubles for each later one
	Say     func(string)  // is told of progress
}

// NewClient returns a client that waits as long as the service can take.
func NewClient(server string, say func(string)) Client {
	return Client{Server: server, Timeout: 2 * time.Minute, Nap: time.Second, Say: say}
}

// CheckServer reports a text that cannot be a Client's Server.
func CheckServer(server string) error {
	u, err := url.Parse(server)
	if err != nil || (u.Scheme != "http" && u.Scheme != "https") || u.Host == "" || (u.Path != "" && u.Path != "/") || u.RawQuery != "" || u.Fragment != "" {
		return fmt.Errorf("%q is not a server; give a scheme, a host and perhaps a port, like %s", server, Server)
	}
	return nil
}

// Fetch returns the reply for a place, unchanged, and the record in it, up to the latest day that has light by today.
func (c Client) Fetch(ctx context.Context, place trace.Position, today time.Time) ([]byte, *trace.Record, error) {
	if place.Longitude > 180 {
		place.Longitude -= 360
	}
	address, err := url.JoinPath(c.Server, "api/temporal/daily/point")
	if err != nil {
		return nil, nil, err
	}
	address += "?" + url.Values{
		"parameters": {parameters}, "community": {"RE"}, "format": {"CSV"},
		"latitude": {strconv.FormatFloat(place.Latitude, 'f', 4, 64)}, "longitude": {strconv.FormatFloat(place.Longitude, 'f', 4, 64)},
		"start": {firstDay}, "end": {today.UTC().AddDate(0, 0, -lagDays).Format("20060102")},
	}.Encode()
	c.Say(fmt.Sprintf("asking %s for the weather at %v since 1984", c.Server, place))
	for try, nap := 1, c.Nap; ; try, nap = try+1, 2*nap {
		content, err := c.get(ctx, address)
		if err == nil {
			record, err := read(content, place)
			return content, record, err
		}
		passing, mayPass := errors.AsType[passingError](err)
		switch {
		case ctx.Err() != nil:
			return nil, nil, ctx.Err()
		case !mayPass:
			return nil, nil, err
		case try == mostTries || passing.retryAfter > longestNap:
			return nil, nil, fmt.Errorf("%w; check the connection and try again later, or save this address from a browser: %s", err, address)
		}
		wait := max(nap, passing.retryAfter)
		c.Say(fmt.Sprintf("%v; trying again in %v", err, wait))
		select {
		case <-ctx.Done():
			return nil, nil, ctx.Err()
		case <-time.After(wait):
		}
	}
}

// A passingError may be gone at the next try.
type passingError struct {
	error
	retryAfter time.Duration // as the server asks; zero if it does not
}

func (c Client) get(ctx context.Context, address string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, c.Timeout)
	defer cancel()
	failed := func(what string, err error) error {
		if wrapped, ok := errors.AsType[*url.Error](err); ok {
			err = wrapped.Err // without the long address
		}
		if ctx.Err() != nil {
			err = fmt.Errorf("it took over %v", c.Timeout)
		}
		return passingError{error: fmt.Errorf("%s: %w", what, err)}
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "sunfloor")
	reply, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, failed("no answer from "+c.Server, err)
	}
	defer reply.Body.Close()
	var content bytes.Buffer
	const reportEvery = 256 << 10
	for err == nil && content.Len() <= mostBytes {
		if _, err = io.CopyN(&content, reply.Body, reportEvery); content.Len() > 0 && reply.StatusCode == http.StatusOK {
			c.Say(fmt.Sprintf("received %d kB", (content.Len()+999)/1000))
		}
	}
	switch {
	case reply.StatusCode == http.StatusTooManyRequests || reply.StatusCode >= 500:
		return nil, passingError{refusal(reply, content.Bytes()), retryAfter(reply)}
	case reply.StatusCode != http.StatusOK:
		return nil, notice.New(notice.Failure, "lat", "%w; check --lat, --lon and --server", refusal(reply, content.Bytes()))
	case err == nil:
		return nil, notice.New(notice.Failure, "server",
			"the reply is over the limit of %d MB, so it is no daily record; check --server", mostBytes>>20)
	case err != io.EOF:
		return nil, failed("the reply was cut off", err)
	}
	if err := checkWhole(content.Bytes()); err != nil {
		return nil, passingError{error: err}
	}
	return content.Bytes(), nil
}

func retryAfter(reply *http.Response) time.Duration {
	text := reply.Header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(text, 10, 31); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if at, err := http.ParseTime(text); err == nil {
		return time.Until(at).Round(time.Second)
	}
	return 0
}
