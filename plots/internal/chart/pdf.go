package chart

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"strings"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// A pdfCanvas is a vg.Canvas for straight paths. It stands in for gonum's
// vgpdf, which garbles all text beyond ASCII and stamps the time on the file.
type pdfCanvas struct {
	doc    *fpdf.Fpdf
	height vg.Length    // PDF's library measures from the top, vg from the bottom
	widths map[int]bool // of the images so far
}

func newPDFCanvas(width, height vg.Length) *pdfCanvas {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: width.Points(), Ht: height.Points()}})
	epoch := time.Unix(0, 0).UTC()
	doc.SetCreationDate(epoch)
	doc.SetModificationDate(epoch)
	doc.SetCatalogSort(true)
	doc.SetAutoPageBreak(false, 0)
	// The library writes into the font's bytes when it takes a subset.
	doc.AddUTF8FontFromBytes("sans", "", bytes.Clone(liberationsansregular.TTF))
	doc.AddPage()
	doc.SetLineJoinStyle("round")
	return &pdfCanvas{doc: doc, height: height, widths: map[int]bool{}}
}

func (c *pdfCanvas) place(p vg.Point) (x, y float64) { return p.X.Points(), (c.height - p.Y).Points() }

func (c *pdfCanvas) SetLineWidth(w vg.Length) { c.doc.SetLineWidth(w.Points()) }

func (c *pdfCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	lengths := make([]float64, len(pattern))
	for i, l := range pattern {
		lengths[i] = l.Points()
	}
	c.doc.SetDashPattern(lengths, offset.Points())
}

func (c *pdfCanvas) SetColor(ink color.Color) {
	n := color.NRGBAModel.Convert(ink).(color.NRGBA)
	c.doc.SetDrawColor(int(n.R), int(n.G), int(n.B))
	c.doc.SetFillColor(int(n.R), int(n.G), int(n.B))
	c.doc.SetTextColor(int(n.R), int(n.G), int(n.B))
	c.doc.SetAlpha(float64(n.A)/255, "Normal")
}

func (c *pdfCanvas) Rotate(angle float64) {
	c.doc.TransformRotate(angle*180/math.Pi, 0, c.height.Points())
}
func (c *pdfCanvas) Translate(p vg.Point) { c.doc.TransformTranslate(p.X.Points(), -p.Y.Points()) }
func (c *pdfCanvas) Scale(x, y float64)   { c.doc.TransformScale(100*x, 100*y, 0, c.height.Points()) }
func (c *pdfCanvas) Push()                { c.doc.TransformBegin() }
func (c *pdfCanvas) Pop()                 { c.doc.TransformEnd() }
func (c *pdfCanvas) Stroke(p vg.Path)     { c.paint(p, "D") }
func (c *pdfCanvas) Fill(p vg.Path)       { c.paint(p, "F") }

func (c *pdfCanvas) paint(path vg.Path, style string) {
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp:
			c.doc.MoveTo(c.place(part.Pos))
		case vg.CloseComp:
			c.doc.ClosePath()
		default:
			c.doc.LineTo(c.place(part.Pos))
		}
	}
	c.doc.DrawPath(style)
}

func (c *pdfCanvas) FillString(f font.Face, at vg.Point, text string) {
	c.doc.SetFont("sans", "", f.Font.Size.Points())
	x, y := c.place(at)
	c.doc.Text(x, y, strings.Map(func(r rune) rune {
		if r > math.MaxUint16 { // beyond what the library can encode
			return '?'
		}
		return r
	}, text))
}

func (c *pdfCanvas) DrawImage(r vg.Rectangle, img image.Image) {
	// The library orders images by width, and those of one width at random.
	width := img.Bounds().Dx()
	for c.widths[width] {
		width++
	}
	c.widths[width] = true
	if width != img.Bounds().Dx() {
		img = widened{img, width}
	}
	var encoded bytes.Buffer
	if err := png.Encode(&encoded, img); err != nil {
		c.doc.SetError(err)
		return
	}
	name, options := fmt.Sprint(width), fpdf.ImageOptions{ImageType: "png", AllowNegativePosition: true}
	c.doc.RegisterImageOptionsReader(name, options, &encoded)
	c.doc.SetAlpha(1, "Normal")
	x, y := c.place(vg.Point{X: r.Min.X, Y: r.Max.Y})
	c.doc.ImageOptions(name, x, y, r.Size().X.Points(), r.Size().Y.Points(), false, options, 0, "")
}

// widened stretches an image, whose corner is the origin, to more pixels.
type widened struct {
	image.Image
	width int
}

func (w widened) Bounds() image.Rectangle { return image.Rect(0, 0, w.width, w.Image.Bounds().Dy()) }
func (w widened) ColorModel() color.Model { return color.RGBAModel }
func (w widened) At(x, y int) color.Color { return w.Image.At(x*w.Image.Bounds().Dx()/w.width, y) }
