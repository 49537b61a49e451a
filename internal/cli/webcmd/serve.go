package webcmd

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"strconv"
	"time"

	"github.com/sunfloor/sunfloor/internal/cli/command"
	"github.com/sunfloor/sunfloor/internal/web"
	"github.com/sunfloor/sunfloor/notice"
)

// ServeCommand is "sunfloor serve".
func ServeCommand() *command.Command {
	return &command.Command{
		Name: "serve", Summary: "try panels and batteries on a page in your browser",
		About: "Prints an address on this machine, and serves the page there until Ctrl-C. No other machine can\n" +
			"reach it, and it uses the network only when you ask it to download weather.",
		Example: "sunfloor serve",
		Flags:   []command.Option{command.CountFlag("port", "", "the port to listen on (default: any free one)"), serverFlag()},
		Run:     runServe,
	}
}

type serveResult struct {
	command.Envelope
	Address string `json:"address"`
}

func (r *serveResult) Summarize(w io.Writer) {
	fmt.Fprintf(w, "Open %s in your browser. Press Ctrl-C to stop.\n", r.Address)
}

func runServe(in *command.Invocation) error {
	const lastPort = 65535
	if in.Count("port") > lastPort {
		return in.UsageError("port", "--port can be at most %d", lastPort)
	}
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(in.Count("port"))))
	if err != nil {
		return notice.New(notice.Invalid, "port", "%w; choose another --port, or leave it out", err)
	}
	defer listener.Close()
	if err := in.Print(&serveResult{Address: "http://" + listener.Addr().String() + "/"}); err != nil {
		return err
	}
	server := &http.Server{Handler: web.Handler(client(in)), ReadHeaderTimeout: 10 * time.Second}
	defer context.AfterFunc(in.Ctx, func() { server.Close() })()
	if err := server.Serve(listener); in.Ctx.Err() == nil {
		return err
	}
	return nil
}
