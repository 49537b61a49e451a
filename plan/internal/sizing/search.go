package sizing

// A Search is a load at a site. Its methods return ErrNone where nothing carries the load.
type Search struct {
	With      func(panel float64) (Shortfall, error) // of each battery; it is called concurrently
	Load      float64                                // in watts
	BreakEven float64                                // about the panel whose mean harvest equals the load
}

const (
	// From an hour of load to four years of it, a battery is an answer.
	leastBatteryHours, mostBatteryHours = 1, 4 * 365 * 24
	// MostPanelFactor times the break-even panel is the largest that is an answer.
	MostPanelFactor = 1024
)

// Battery returns the least battery for a panel.
func (s Search) Battery(panel float64) (float64, error) {
	shortfall, err := s.With(panel)
	if err != nil {
		return 0, err
	}
	return s.LeastBattery(shortfall)
}

// LeastBattery returns the least battery that does not fall short.
func (s Search) LeastBattery(shortfall Shortfall) (float64, error) {
	return Least(shortfall, s.Load*leastBatteryHours, s.Load*mostBatteryHours)
}

// Panel returns the least panel for a battery.
func (s Search) Panel(battery float64) (float64, error) {
	return Least(func(panel float64) (float64, error) {
		shortfall, err := s.With(panel)
		if err != nil {
			return 0, err
		}
		return shortfall(battery)
	}, s.BreakEven/2, s.BreakEven*MostPanelFactor)
}
