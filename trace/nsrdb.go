package trace

// describeNSRDB reads the National Solar Radiation Database's PSM 3 and 4, and
// other files in the layout of NREL's System Advisor Model. "Time Zone" is the
// clock of the rows, which is often UTC; "Local Time Zone" is only the site's.
// Rows with a minute are readings at that moment, and those without are whole hours.
func describeNSRDB(t *table, l *layout) bool {
	if t.below("timezone") == "" || t.below("latitude") == "" || !t.clock.has(yearField) || !t.clock.has(hourField) {
		return false
	}
	l.define(map[string]meaning{
		"ghi":         {globalRole, "W/m2"},
		"dni":         {beamRole, "W/m2"},
		"dhi":         {diffuseRole, "W/m2"},
		"temperature": {temperatureRole, "C"},
		"tdry":        {temperatureRole, "C"},
		"windspeed":   {windRole, "m/s"},
		"clearskyghi": {noRole, "W/m2"},
	})
	l.position = parsePosition(t.below("latitude"), t.below("longitude"))
	l.zone = zoneAhead(t.below("timezone"), hour)
	if t.clock.has(minuteField) {
		l.stamp = StampMiddle
	}
	return true
}
