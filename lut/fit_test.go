package lut

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// guardLike has the shape of a guard controller: a ramp, a floor up to a
// seasonal reserve, then a surplus.
func guardLike(floor, rampTop, phase float64) Policy {
	var reserve [367]float64
	for day := range reserve {
		reserve[day] = 0.6 + 0.4*math.Cos(2*math.Pi*(float64(day)/366-phase))
	}
	return func(day int, charge float64) float64 {
		surplus := max(0, charge-max(rampTop, reserve[day]))
		return floor * (min(1, max(0, 2*charge/rampTop-1)) + min(30*surplus, 1+3*surplus*surplus))
	}
}

func TestATableStaysBetweenFloorAndPolicy(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 12 {
		floor := math.Pow(10, -5+5*random.Float64())
		rampTop := ChargeStep * (2 + random.IntN(60))
		policy := guardLike(floor, float64(rampTop)/Full, random.Float64())
		if random.IntN(3) == 0 { // wavy, so neither monotone nor concave
			smooth := policy
			rampTop += ChargeStep
			policy = func(day int, charge float64) float64 {
				return smooth(day, charge) + floor*float64((day*7+int(charge*90))%5)*charge
			}
		}
		opts := Options{Bytes: 15 + random.IntN(900), Floor: floor}
		table, err := Fit(policy, opts)
		if err != nil || table.Bytes() > opts.Bytes {
			t.Fatalf("%+v: %d bytes, %v", opts, table.Bytes(), err)
		}
		for day := 1; day <= 366; day++ {
			for charge := range Full + 1 {
				got := float64(table.Lookup(uint16(day), uint16(charge))) / 1e6
				if want := policy(day, float64(charge)/Full); got > want*(1+1e-6) || (charge >= rampTop && got < table.RoundDown(floor)) {
					t.Fatalf("%+v, day %d, charge %d: table gives %v, policy %v", opts, day, charge, got, want)
				}
			}
		}
	}
}

func TestMoreBytesLoseLess(t *testing.T) {
	policy := guardLike(0.02, 0.08, 0.9)
	previous := 0.0
	for _, bytes := range []int{16, 128, 512, 8192} {
		table, err := Fit(policy, Options{Bytes: bytes, Floor: 0.02})
		if err != nil {
			t.Fatal(err)
		}
		kept, whole := 0.0, 0.0
		for day := 1; day <= 366; day++ {
			for charge := 0.0; charge <= 1; charge += 1.0 / 64 {
				kept, whole = kept+math.Sqrt(table.Watts(day, charge)), whole+math.Sqrt(policy(day, charge))
			}
		}
		if share := kept / whole; share <= previous || (bytes >= 512 && share < 0.975) {
			t.Errorf("%d bytes keep %.4f of the utility, and fewer kept %.4f", bytes, share, previous)
		}
		previous = kept / whole
	}
}

func TestAnUnknownDayGetsTheLowestBudget(t *testing.T) {
	table, err := Fit(guardLike(0.02, 0.08, 0.3), Options{})
	if err != nil {
		t.Fatal(err)
	}
	for charge := uint16(0); charge <= Full; charge += 7 {
		lowest := uint32(math.MaxUint32)
		for day := uint16(1); day <= 366; day++ {
			lowest = min(lowest, table.Lookup(day, charge))
		}
		if table.Lookup(UnknownDay, charge) != lowest || table.Lookup(367, charge) != lowest {
			t.Fatalf("charge %d: got %d, want %d", charge, table.Lookup(UnknownDay, charge), lowest)
		}
	}
}

func TestFitRefusals(t *testing.T) {
	constant := func(watts float64) Policy { return func(int, float64) float64 { return watts } }
	for want, c := range map[string]struct {
		policy Policy
		opts   Options
	}{
		"at least 12 bytes": {guardLike(0.02, 0.08, 0), Options{Bytes: 9, Floor: 0.02}},
		"32 bits of nW":     {constant(5), Options{Unit: Nanowatt}},
		"gives NaN":         {constant(math.NaN()), Options{}},
	} {
		if _, err := Fit(c.policy, c.opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestValidateRefusesBrokenTables(t *testing.T) {
	whole := []Knot{{0, 1}, {Full, 2}}
	for name, table := range map[string]Table{
		"no rows":     {Microwatt, 1, nil},
		"no unit":     {"", 1, []Row{{366, whole}}},
		"short year":  {Microwatt, 1, []Row{{364, whole}}},
		"odd day":     {Microwatt, 1, []Row{{101, whole}, {366, whole}}},
		"short row":   {Microwatt, 1, []Row{{366, []Knot{{0, 1}, {996, 1}}}}},
		"equal knots": {Microwatt, 1, []Row{{366, []Knot{{0, 1}, {0, 1}, {Full, 1}}}}},
		"overflow":    {Microwatt, math.MaxUint32, []Row{{366, whole}}},
	} {
		if table.Validate() == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func BenchmarkFit(b *testing.B) {
	policy := guardLike(0.02, 0.08, 0.9)
	for b.Loop() {
		if _, err := Fit(policy, Options{Floor: 0.02}); err != nil {
			b.Fatal(err)
		}
	}
}

func ExampleFit() {
	// 10 mW all year, and up to 10 mW more over half charge.
	policy := func(_ int, charge float64) float64 { return 0.010 + 0.020*max(0, charge-0.5) }
	table, err := Fit(policy, Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(table.Lookup(100, 750), table.Unit, "from", table.Bytes(), "bytes")
	// Output: 15000 uW from 9 bytes
}
