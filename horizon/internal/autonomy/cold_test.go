package autonomy

import (
	"slices"
	"testing"

	"github.com/sunfloor/sunfloor/node"
)

func TestARecordedFrostMayComeAFortnightEarlierOrLater(t *testing.T) {
	for _, frost := range []int{3, 100, 360} {
		h := synthetic(1, 1, nil)
		h.Stretches[0].Temperature = slices.Repeat([]float64{10}, yearLength*24)
		h.Stretches[0].Temperature[frost*24+5] = -25
		for season, chill := range mustLay(t, h, node.Store{}).Cold.Seasons {
			apart := min((season-frost+yearLength)%yearLength, (frost-season+yearLength)%yearLength)
			if (apart <= 14 && chill.Lowest != -25) || (apart > 28 && chill.Lowest != 10) {
				t.Fatalf("%d days from a frost on day %d, the lowest temperature is %v", apart, frost, chill.Lowest)
			}
		}
	}
}
