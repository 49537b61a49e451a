package plots

import (
	"bytes"
	"testing"
)

func TestRenderInTheFormatOfAPath(t *testing.T) {
	for path, magic := range map[string]string{"a.svg": "<svg", "b.c/a.PNG": "\x89PNG", "a.pdf": "%PDF"} {
		format, err := FormatOf(path)
		if err != nil {
			t.Fatal(err)
		}
		var out bytes.Buffer
		if err := (Figure{}).Render(&out, format); err != nil || !bytes.HasPrefix(out.Bytes(), []byte(magic)) {
			t.Errorf("%s: error %v, start %.8q", path, err, out.Bytes())
		}
	}
	for _, path := range []string{"svg", "a.jpg", "a.svg/b", ""} {
		if _, err := FormatOf(path); err == nil {
			t.Errorf("FormatOf(%q) gave no error", path)
		}
	}
	if err := (Figure{}).Render(&bytes.Buffer{}, "gif"); err == nil {
		t.Error("an unknown format gave no error")
	}
}
