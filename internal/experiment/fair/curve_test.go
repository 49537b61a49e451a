package fair

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sunfloor/sunfloor/fair"
)

func TestReadCurve(t *testing.T) {
	read := func(content string) (fair.Curve, error) {
		path := filepath.Join(t.TempDir(), "curve.csv")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		return ReadCurve(path)
	}
	want := fair.Curve{{Charge: 0, Share: 0.125}, {Charge: 1, Share: 0.5}}
	for _, content := range []string{
		"0%,12.5%\n100%,50%",
		"\ufeffcharge (%),share (%)\r\n\"0\",\"12.5\"\r\n\r\n100, 50,\r\n",
		"Bench run 2\nLadung [%];Anteil [%]\n0;12,5\n100;50\n",
		"efficiency (%),volts,charge (%)\n12.5,1.8,0\n50,5,100\n",
		"taken (%),charge (%)\n12.5,0\n50,100\n",
		"# measured\r0 %\t12.5 %\r100 %\t50 %\r",
		"\xff\xfe" + strings.Join(strings.Split("0%,12.5%\n100%,50%", ""), "\x00") + "\x00",
	} {
		if got, err := read(content); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q: got %v, %v", content, got, err)
		}
	}
	var manyPoints strings.Builder
	for i := range mostCurvePoints + 1 {
		fmt.Fprintf(&manyPoints, "%g%%,50%%\n", 100*float64(i)/mostCurvePoints)
	}
	for content, message := range map[string]string{
		"":                                     "must begin at a charge of 0%",
		"0%,10%\n90%,50%":                      "end at 100%",
		"0%,10%\n0%,20%\n100%,50%":             ":2: the charge does not rise",
		"0%,10%\n100%,150%":                    `:2: "150%" is not a number`,
		"0%,12,5%\n100%,50%":                   ":1: the line should have two values",
		"0%,0.4\n100%,1":                       `:1: "0.4" has no % sign`,
		strings.Repeat("\n", mostCurveBytes+1): "limit of 1 MiB",
		manyPoints.String():                    ":10001: the curve is over the limit of 10000 points",
	} {
		if _, err := read(content); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%.40q: got %v, want %q", content, err, message)
		}
	}
}
