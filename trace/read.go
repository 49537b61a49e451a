package trace

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/sunfloor/sunfloor/internal/textfile"
	"github.com/sunfloor/sunfloor/notice"
	"github.com/sunfloor/sunfloor/trace/internal/providers"
	"github.com/sunfloor/sunfloor/trace/internal/samples"
	"github.com/sunfloor/sunfloor/trace/internal/unpack"
	"github.com/sunfloor/sunfloor/trace/internal/vocab"
)

// Limits on a record. They are far above real use, and bound time and memory.
const (
	maxSamples   = 20_000_000 // after short gaps are filled
	maxSpanYears = 200
)

// ReadFiles reads weather or logger files and joins them into one record. It
// recognises each file by its content; the path "-" is standard input.
//
// What a file leaves ambiguous is an error that names the option to settle it,
// and so is a value that the sun cannot deliver. Whatever was assumed, filled
// or left out is in the record's notices. Errors are notices too: see [notice.Of].
func ReadFiles(paths []string, opts Options) (*Record, error) {
	files := make([]File, len(paths))
	for i, path := range paths {
		files[i].Name = path
	}
	return Read(files, opts)
}

// A File is a weather file that need not be on disk, such as an upload.
type File struct {
	Name    string    // for messages
	Content io.Reader // nil to open Name as a path
}

// Read is [ReadFiles] for files whose content the caller may already hold.
func Read(files []File, opts Options) (*Record, error) {
	record, err := readRecord(files, opts)
	if notice.Of(err).Kind == notice.Failure {
		err = unreadable("", "%w", err)
	}
	return record, err
}

// unreadable is an error about a file's content that a setting may settle.
func unreadable(setting, format string, args ...any) error {
	return notice.New(notice.Unreadable, setting, format, args...)
}

func readRecord(files []File, opts Options) (*Record, error) {
	if err := opts.Validate(); err != nil {
		return nil, err
	}
	if len(files) == 0 {
		return nil, notice.New(notice.Invalid, "", "no weather file: name at least one")
	}
	r := &reader{opts: opts}
	var parts []*part
	for _, file := range files {
		p, err := r.readPart(file)
		if err != nil {
			return nil, err
		}
		parts = append(parts, p)
	}
	whole, err := r.join(parts)
	if err != nil {
		return nil, err
	}
	for _, stage := range []func(*part) error{r.locate, r.alignWithSun, r.restoreNights, r.checkCeiling, r.checkCounter} {
		if err := stage(whole); err != nil {
			return nil, err
		}
	}
	r.warnIfStuck(whole)
	return r.record(whole)
}

// A reader holds what lasts from one file to the next.
type reader struct {
	opts      Options
	files     []origin
	lines     int // in the files that are finished
	notices   []notice.Notice
	foundUnit string // of the light, for the last file that stated none
}

// An origin places a file in the one count of lines that runs through all
// files, by which a sample remembers where it came from.
type origin struct {
	name        string
	linesBefore int
}

// A part is the samples of one file, or of several once they are joined.
type part struct {
	samples.Timeline
	name     string
	layout   *providers.Layout
	kind     Kind
	position *Position
	typical  bool
	ownDates bool   // typical only by its format's habit: the year may have happened
	covers   string // the dates of its rows, before any were cut

	candidates []vocab.Column // all but those of the time
	column     vocab.Column
	unit       vocab.Unit                         // of the column; its factor is zero until the sun has shown it
	rivals     []vocab.Column                     // with as good a claim to be the column
	claims     [samples.ExtraCount][]vocab.Column // to each optional column; one once the rows are read
	explained  []int                              // columns that are not used, for a reason that has been given

	blank       samples.Series // the rows without a value
	lead        float64        // the share of its interval that was taken to lie before a row's time
	offsetKnown bool
	ownOffsets  bool // the times name instants by themselves
}

// readPart turns one file into samples on a regular grid, with gaps.
func (r *reader) readPart(file File) (*part, error) {
	p := &part{name: file.Name}
	if file.Name == "-" && file.Content == nil {
		p.name, file.Content = "standard input", cmp.Or[io.Reader](r.opts.Stdin, os.Stdin)
	}
	src, err := unpack.Open(file.Name, file.Content, unpack.SheetChoice{Name: r.opts.Sheet, HasTable: func(head []textfile.Line) bool { return providers.HasTable(head, r.opts.TimeColumn) }})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.name, err)
	}
	defer src.Close()
	r.files = append(r.files, origin{p.name, r.lines})
	t, l, err := providers.Recognise(src, providers.Request{TimeColumn: r.opts.TimeColumn, Where: r.opts.Where, Suits: r.suits})
	if err == nil {
		p.layout, p.position = l, (*Position)(l.Position)
		err = r.chooseColumns(t, p)
	}
	if err != nil && src.Lines != nil && src.Lines.Failure(p.name) != nil {
		return nil, src.Lines.Failure(p.name)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", p.name, err)
	}
	facts, err := r.scan(t, p, src.Epoch)
	if err != nil {
		return nil, err
	}
	return p, r.regularise(p, facts)
}

// warn notes something once, however many files it applies to.
func (r *reader) warn(kind notice.Kind, setting, format string, args ...any) {
	if n := notice.New(kind, setting, format, args...); !slices.Contains(notice.Messages(r.notices), n.Message) {
		r.notices = append(r.notices, n)
	}
}

// where names a sample's origin as file:line.
func (r *reader) where(line int32) string {
	file := r.files[0]
	for _, f := range r.files {
		if f.linesBefore < int(line) {
			file = f
		}
	}
	return fmt.Sprintf("%s:%d", file.name, int(line)-file.linesBefore)
}
