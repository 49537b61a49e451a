package chart

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"math"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// SVG writes the figure as one svg element, which is a file by itself and can
// also stand inside HTML. It has no ids to clash with other figures.
func (f Figure) SVG(w io.Writer) error {
	l := f.layout()
	canvas := &svgCanvas{Canvas: vgsvg.New(l.width, l.height)}
	l.draw(canvas)
	var raw bytes.Buffer
	if _, err := canvas.WriteTo(&raw); err != nil {
		return err
	}
	_, body, _ := strings.Cut(raw.String(), "<g ")
	// Every pattern holds a quotation mark, which in users' text is escaped.
	body = strings.NewReplacer(
		"\n\t"+`style="font-family:Liberation Sans;font-variant:normal;font-weight:normal;font-style:normal;`, ` style="`,
		`"data:image/jpg;`, `"data:image/png;`,
		`<image x="`, `<image preserveAspectRatio="none" x="`,
	).Replace(canvas.fitTexts(body))
	title := ""
	if f.Title != "" {
		title = "<title>" + html.EscapeString(printable(f.Title)) + "</title>\n"
	}
	// Arial has the same widths as Liberation Sans.
	_, err := fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img"`+
		` width="%.5[5]gpt" height="%.5[6]gpt" viewBox="0 0 %.5[1]g %.5[2]g" stroke-linejoin="round"`+
		` font-family="Liberation Sans,Arial,Helvetica,sans-serif">`+"\n%[3]s<g %[4]s", l.width, l.height, title, body, l.width*l.zoom, l.height*l.zoom)
	return err
}

// An svgCanvas notes how wide each text is in the font that the layout assumes.
type svgCanvas struct {
	*vgsvg.Canvas
	widths []vg.Length
}

func (c *svgCanvas) FillString(f font.Face, at vg.Point, text string) {
	c.widths = append(c.widths, f.Width(text))
	c.Canvas.FillString(f, at, text)
}

// fitTexts holds each text to its width, or a viewer with only a wider font would run labels into the data.
func (c *svgCanvas) fitTexts(svg string) string {
	parts := strings.Split(svg, "<text ")
	for i, width := range c.widths {
		parts[i+1] = fmt.Sprintf(`textLength="%.1f" lengthAdjust="spacingAndGlyphs" %s`, width, parts[i+1])
	}
	return strings.Join(parts, "<text ")
}

// PNG writes the figure as an image.
func (f Figure) PNG(w io.Writer) error {
	l := f.layout()
	const mostPixels = 64e6 // a quarter of a gigabyte
	dpi := min(positiveOr(f.DPI, 72*pixelsPerPoint)*float64(l.zoom), 72*math.Sqrt(mostPixels/float64(l.width*l.height)))
	canvas := vgimg.NewWith(vgimg.UseWH(l.width, l.height), vgimg.UseDPI(max(1, int(math.Round(dpi)))))
	l.draw(canvas)
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(w)
	return err
}

// PDF writes the figure as a page of its own size, with the font embedded.
func (f Figure) PDF(w io.Writer) error {
	l := f.layout()
	canvas := newPDFCanvas(l.width*l.zoom, l.height*l.zoom)
	canvas.Push()
	canvas.Scale(float64(l.zoom), float64(l.zoom))
	l.draw(canvas)
	canvas.Pop()
	return canvas.doc.Output(w)
}
