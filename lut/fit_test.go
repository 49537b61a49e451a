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

// holdBack is highest at the turn of the year. It is in thousandths, on a multiple of ChargeStep.
func holdBack(day int) int {
	return ChargeStep * int(50+25*math.Cos(2*math.Pi*float64(day)/366))
}

// rationing is guardLike with a seasonal hold-back, and a step at 70% of the floor.
func rationing(floor float64) Policy {
	above := guardLike(floor, 0.004, 0.9)
	return func(day int, charge float64) float64 {
		if over := int(math.Round(charge*Full)) - holdBack(day); over < 80 {
			return 0.7 * floor * min(1, max(0, float64(over)/20))
		}
		return above(day, charge)
	}
}

func TestASeasonalHoldBackNeverCostsTheFloor(t *testing.T) {
	const floor = 0.0123
	policy := rationing(floor)
	for _, bytes := range []int{12, 18, 40, 128, 256, 1024} {
		table, err := Fit(policy, Options{Bytes: bytes, Floor: floor, FloorFirst: true})
		if err != nil || table.Bytes() > bytes {
			t.Fatalf("%d bytes: got %d, %v", bytes, table.Bytes(), err)
		}
		kept := table.RoundDown(floor)
		for day := 1; day <= 366; day++ {
			from := Full
			for charge := Full; charge >= 0; charge-- {
				got, allowed := float64(table.Lookup(uint16(day), uint16(charge)))/1e6, policy(day, float64(charge)/Full)
				if got > max(floor, allowed)*(1+1e-6) || (allowed >= floor && got < kept) {
					t.Fatalf("%d bytes, day %d, charge %d: the table gives %v, the policy %v", bytes, day, charge, got, allowed)
				}
				if got >= kept {
					from = charge
				}
			}
			ration := float64(table.Lookup(uint16(day), uint16(from-30))) / 1e6
			if bytes >= 18 && math.Abs(ration/floor-0.7) > 0.001 {
				t.Fatalf("%d bytes, day %d: the step under the floor is at %v", bytes, day, ration/floor)
			}
			if early := holdBack(day) + 80 - from; early > 200*64/bytes+ChargeStep { // it swings by 200
				t.Fatalf("%d bytes, day %d: the hold-back is %d thousandths too low", bytes, day, early)
			}
		}
	}
}

func TestVisitsDrawTheBytesToThem(t *testing.T) {
	policy, visits := guardLike(0.02, 0.08, 0.9), new(Visits)
	for day := 60; day < 120; day++ {
		visits.Add(day, 0.9)
	}
	var kept [2]float64
	for i, v := range []*Visits{nil, visits} {
		table, err := Fit(policy, Options{Bytes: 64, Floor: 0.02, Visits: v})
		if err != nil {
			t.Fatal(err)
		}
		for day := 60; day < 120; day++ {
			kept[i] += math.Sqrt(table.Watts(day, 0.9)/policy(day, 0.9)) / 60
		}
	}
	if 1-kept[1] > (1-kept[0])/2 {
		t.Errorf("where the node is, the table keeps %.4f without visits and %.4f with them", kept[0], kept[1])
	}
}

type twiceTheSurplus struct {
	policy Policy
	floor  float64
}

func (l twiceTheSurplus) Most(day int, charge float64) float64 {
	watts := l.policy(day, charge)
	return max(watts, 2*watts-l.floor)
}

func TestALimitHoldsAndLetsTheTableComeCloser(t *testing.T) {
	const floor = 0.02
	seasonal := func(day int, charge float64) float64 {
		return floor * (1 + max(0, charge-0.3)*(6+5*math.Sin(float64(day)/58)))
	}
	limit := twiceTheSurplus{seasonal, floor}
	var squares [2]float64
	for i, l := range []Limit{nil, limit} {
		table, err := Fit(seasonal, Options{Bytes: 64, Floor: floor, Limit: l})
		if err != nil {
			t.Fatal(err)
		}
		for day := 1; day <= 366; day++ {
			before := 0.0
			for c := range Full + 1 {
				got, charge := float64(table.Lookup(uint16(day), uint16(c)))/1e6, float64(c)/Full
				if got > limit.Most(day, charge)*(1+1e-6) || got < max(before, table.RoundDown(floor)) {
					t.Fatalf("day %d, charge %d: %v after %v, with a limit of %v", day, c, got, before, limit.Most(day, charge))
				}
				before, squares[i] = got, squares[i]+math.Pow(got/seasonal(day, charge)-1, 2)
			}
		}
	}
	if squares[1] > squares[0]/2 {
		t.Errorf("the squared error is %v without a limit and %v with one", squares[0], squares[1])
	}
}

func TestAPolicyOfChargeAloneIgnoresTheDay(t *testing.T) {
	policy := rationing(0.01)
	table, err := Fit(func(_ int, charge float64) float64 { return policy(170, charge) }, Options{Floor: 0.01, FloorFirst: true})
	if err != nil || len(table.Rows) != 1 {
		t.Errorf("%d rows, %v", len(table.Rows), err)
	}
}

func TestTheScaleSparesTheFloor(t *testing.T) {
	const floor = 0.012345 // 3 x 5 x 823 uW, while the finest scale is 4
	table, err := Fit(func(_ int, charge float64) float64 { return floor + 0.24*charge }, Options{Floor: floor})
	if err != nil || table.RoundDown(floor) != floor {
		t.Errorf("a scale of %d leaves %v, %v", table.Scale, table.RoundDown(floor), err)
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

func TestAChargeBetweenTwoThousandthsGetsTheLowerOnesBudget(t *testing.T) {
	// A microwatt for each thousandth of the charge.
	table := Table{Microwatt, 1, []Row{{lastDay, []Knot{{0, 0}, {Full, Full}}}}}
	for charge, want := range map[float64]float64{-1: 0, 0.0009: 0, 0.5001: 500e-6, 0.5009: 500e-6, 0.9999: 999e-6, 2: 1000e-6} {
		if got := table.Watts(1, charge); got != want {
			t.Errorf("a charge of %v gets %v W, want %v", charge, got, want)
		}
	}
}
