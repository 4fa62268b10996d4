package fet

import "testing"

// Each cost is a hundred times the total of soft conflicts that fet-cl 6.8.5 gives in such a case.
func TestWishesCostWhatFETCharges(t *testing.T) {
	const (
		apart = "MinDaysBetweenActivities 10% Consecutive_If_Same_Day=false Activity_Id=1,2 MinDays=1"
		room  = "ActivityPreferredRoom 10% Activity_Id=1 Room=R1"
		home  = "TeacherHomeRoom 1% Teacher=A Room=R2"
	)
	for _, c := range []struct {
		active      int
		timetable   string
		cost        int
		constraints []string
	}{
		{3, "00 01 02", 10, []string{"TeachersMaxHoursDaily 10% Maximum_Hours_Daily=1"}},
		{3, "00 01 02", 10, []string{"StudentsMaxHoursContinuously 10% Maximum_Hours_Continuously=1"}},
		{3, "00 10 20", 10, []string{"ThreeActivitiesGrouped 10% First_Activity_Id=1 Second_Activity_Id=2 Third_Activity_Id=3"}},
		{2, "00 02", 20, []string{"MinGapsBetweenActivities 10% Activity_Id=1,2 MinGaps=3"}},
		{5, "00 02 10 20 01", 10, []string{"ActivitiesBeginOrEndStudentsDay 10% Teacher_Name=A"}},
		{2, "00 01", 10, []string{apart, apart + " Comments=again"}},
		{1, "00", 10, []string{room, room}},
		{1, "00", 11, []string{room, home}},
		{1, "00@R2", 10, []string{room, home}},
		{1, "00@R1", 0, []string{room, home}},
	} {
		if s := score(t, mustRead(t, school(c.active, c.constraints...)), c.timetable); !s.Feasible() || s.Cost != c.cost {
			t.Errorf("%s under %q should cost %d: %+v", c.timetable, c.constraints, c.cost, s)
		}
	}
}

func TestAHardHomeRoomLeavesNoActivityWithoutARoom(t *testing.T) {
	p := mustRead(t, school(1, "ActivityPreferredRoom 10% Activity_Id=1 Room=R1", "TeacherHomeRoom Teacher=A Room=R2"))
	for timetable, feasible := range map[string]bool{"00@R1": true, "00@R2": true, "00": false} {
		if s := score(t, p, timetable); s.Feasible() != feasible {
			t.Errorf("%s: %+v", timetable, s)
		}
	}
}
