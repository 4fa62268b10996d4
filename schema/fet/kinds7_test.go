package fet

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// The trials of this file are of the kinds that came after FET 6.8.5. They follow FET's help texts.

func init() {
	trials = slices.Concat(trials, laterTrials, setTrials(), buildingTrials())
	twins = slices.Concat(twins, laterTwins, setTwins)
}

var laterTrials = []trial{
	{"ActivitiesMaxHourlySpan Activity_Id=1,2,4 MaxHourlySpan=3", "01 13 20 22", "01 13 20 23", 1, nil},
	{"MaxDaysBetweenEachPairOfConsecutiveActivities Activity_Id=1,2,3 MaxDays=1 Circular=false", "00 20 10", "00 20 21", 1, nil},
	{"MaxDaysBetweenEachPairOfConsecutiveActivities Activity_Id=1,2 MaxDays=2 Circular=true", "00 20", "10 11", 1, nil},
	{"ActivitiesMaxTotalNumberOfStudentsInSelectedTimeSlots Activity_Id=1,2,4 Selected_Time_Slot=D0H0,D0H1,D1H0 Max_Total_Number_of_Students=45",
		"00 11 20 00", "00 10 20 00", 15, nil},
	{"ActivitiesMaxActivityTagsFromSetInSelectedTimeSlots Activity_Id=1,2,3 Activity_Tag=Lab,Talk Maximum_Allowed_Activity_Tags=1 " +
		"Selected_Time_Slot=D0H0,D1H0", "00 10 01", "00 01 10", 1, nil},

	{"ActivityBeginsOrEndsStudentsDay Activity_Id=1", "05 00 02", "01 00 02", 1, nil},
	{"ActivitiesBeginOrEndStudentsDay Subject_Name=Maths", "00 05 02", "00 01 02", 1, nil},
	{"ActivityBeginsOrEndsTeachersDay Activity_Id=1", "00 01 02", "01 00 02", 1, nil},
	{"ActivitiesBeginOrEndTeachersDay Subject_Name=Maths", "00 05 02", "00 01 02", 1, nil},

	{"RoomMaxActivityTagsPerDayFromSet Room=R1" + oneTag, "00@R1 10@R1 01@R2", "00@R1 10@R2 01@R1", 1, anyRoom},
	{"RoomsMaxActivityTagsPerDayFromSet" + oneTag, "00@R1 10@R1 20@R1", "00@R3 10@R2 01@R3", 1, anyRoom},
	{"RoomMaxActivityTagsPerWeekFromSet Room=R1" + oneTag, "00@R2 10@R1 20@R2", "00@R1 10@R2 20@R1", 1, anyRoom},
	{"RoomsMaxActivityTagsPerWeekFromSet" + oneTag, "00@R1 10@R1 20@R2", "00@R1 10@R2 20@R2", 1, anyRoom},

	{"RoomMaxActivitiesPerTeacher Room=R1 Max_Activities_Per_Teacher=1 Keep_Same_Room_In_A_Building=false",
		"00@R1 01@R3 02@R3 10@R1", "00@R1 01@R3 02@R1 10@R1", 1, anyRoom},
	{"RoomsMaxActivitiesPerTeacher Max_Activities_Per_Teacher=2 Keep_Same_Room_In_A_Building=false",
		"00@R1 01@R1 02@R3", "00@R3 01@R3 02@R3", 1, anyRoom},
	{"RoomsMaxActivitiesPerTeacher Max_Activities_Per_Teacher=2 Keep_Same_Room_In_A_Building=true",
		"00@R1 01@R1 02@R2", "00@R1 01@R1 02@R3", 1, anyRoom},
	{"TeacherMaxActivitiesInRoom Teacher=A Room=R1 Max_Activities_In_Room=2 Keep_Same_Room_In_A_Building=true",
		"00@R3 01@R3 02@R3", "00@R1 01@R2 02@R3", 1, anyRoom},
}

const oneTag = " Activity_Tag=Lab,Talk,Play Maximum_Allowed_Activity_Tags=1"

var laterTwins = []trial{
	{"MaxBuildingChangesPerDayInInterval Interval_Start_Hour=H1 Interval_End_Hour=H4 Max_Building_Changes_Per_Day=0",
		"00@R2 01@R3 04@R2", "00@R2 01@R3 03@R2", 1, anyRoom},
	{"NoTwoConsecutiveDays Comments=", "00 01 20", "00 01 10", 1, nil},
	{"MaxActivityTagsPerDayFromSet" + oneTag, "00 01 10", "00 10 11", 1, nil},
	{"MaxActivityTagChangesPerDay Max_Activity_Tag_Changes_Per_Day=1", "00 01 02", "00 05 02", 1, nil},
	{"MaxActivityTagChangesPerWeek Max_Activity_Tag_Changes_Per_Week=0", "00 01 10", "00 10 15", 1, nil},
	{"MaxSingleGapsInSelectedTimeSlots Max_Single_Gaps=0 Selected_Time_Slot=D0H2,D0H3", "00 04 10", "00 03 10", 1, lunch},
	{"MaxSingleGapsInSelectedTimeSlots Max_Single_Gaps=0 Selected_Time_Slot=D0H3", "00 02 10", "00 02 04", 1, nil},
	{"MaxSingleEarlyGaps Max_Single_Gaps=1", "01 12 20", "01 11 20", 1, nil},
}

const threeSets = " Selected_Set_of_Time_Slots=[Selected_Time_Slot=D0H0,D1H1] Selected_Set_of_Time_Slots=[Selected_Time_Slot=D0H1] " +
	"Selected_Set_of_Time_Slots=[Selected_Time_Slot=D2H0] Maximum_Number_of_Occupied_Sets=2"

var setTwins = []trial{
	{"PairOfMutuallyExclusiveTimeSlots First_Time_Slot=D0H0 Second_Time_Slot=D1H0", "00 11 20", "00 10 20", 1, nil},
	{"PairOfMutuallyExclusiveSetsOfTimeSlots Selected_Time_Slot_in_First_Set=D0H0,D1H1 Selected_Time_Slot_in_Second_Set=D1H0,D2H0",
		"00 11 21", "01 11 20", 1, nil},
	{"OccupyMaxSetsOfTimeSlotsFromSelection" + threeSets, "00 11 20", "00 01 20", 1, nil},
	{"OccupiesMaxSetsOfTimeSlotsFromSelection" + threeSets, "00 11 20", "00 01 20", 1, nil},
}

func setTrials() (all []trial) {
	inR1 := func(timetable string) string { return strings.ReplaceAll(timetable+" ", " ", "@R1 ") }
	for _, c := range setTwins {
		elsewhere := strings.Replace(inR1(c.breaks), "0@R1", "0@R2", 1)
		all = append(all, trial{"Activities" + c.constraint + " Activity_Id=1,2,3", c.keeps, c.breaks, 1, nil},
			trial{"Room" + c.constraint + " Room=R1", elsewhere, inR1(c.breaks), 1, anyRoom},
			trial{"Rooms" + c.constraint, inR1(c.keeps), inR1(c.breaks), 1, anyRoom})
	}
	return all
}

// buildingTrials have the South building open in the first hour, and the North one in the second.
func buildingTrials() []trial {
	given := []string{"SubjectPreferredRooms 0% Subject=Maths Preferred_Room=R1,R2"}
	for room, open := range map[string]int{"R1": 1, "R2": 0, "R3": 1} {
		var closed []string
		for slot := range 18 {
			if slot != open {
				closed = append(closed, fmt.Sprintf("D%dH%d", slot/6, slot%6))
			}
		}
		given = append(given, "RoomNotAvailableTimes Room="+room+" Not_Available_Time="+strings.Join(closed, ","))
	}
	return []trial{
		{"BuildingMinOneActivityInEachAvailableTimeSlot Building=South", "00@R2 01", "00 01@R1", 1, given},
		{"BuildingsMinOneActivityInEachAvailableTimeSlot Comments=", "00@R2 01@R1", "00@R2 01", 1, given},
	}
}

// edited checks timetables against the school with other lessons, as it is read and as it is imported.
func edited(t *testing.T, file string, edits *strings.Replacer, feasible map[string]bool) {
	t.Helper()
	p := mustRead(t, edits.Replace(file))
	for timetable, want := range feasible {
		if s, again := score(t, p, timetable), score(t, imported(t, p), timetable); s.Feasible() != want || again.Hard != s.Hard {
			t.Errorf("%s: %+v, and once imported %+v", timetable, s, again)
		}
	}
}

func TestActivitiesOverlapWhollyOrNotAtAll(t *testing.T) {
	longer := strings.NewReplacer("<Activity_Tag>Talk</Activity_Tag><Duration>1", "<Activity_Tag>Talk</Activity_Tag><Duration>2")
	edited(t, school(4, "ActivitiesOverlapCompletelyOrDoNotOverlap Activity_Id=3,4"), longer, map[string]bool{
		"20 21 01 01": true, "20 21 01 03": true, "20 21 01 12": true, "20 21 01 02": false, "20 21 01 00": false,
	})
}

func TestAnActivityReachesIntoOneSetOfSlots(t *testing.T) {
	edited(t, school(4, "TeachersOccupyMaxSetsOfTimeSlotsFromSelection"+threeSets), strings.NewReplacer(), map[string]bool{
		"22 23 24 01": true, "22 23 24 00": false,
	})
}

func TestARoomThatAVirtualOneTakesCountsTowardsATeachersLimit(t *testing.T) {
	file := school(2, "SubjectPreferredRoom Subject=Maths Room=V", "RoomMaxActivitiesPerTeacher Room=R1 Max_Activities_Per_Teacher=1")
	edited(t, file, strings.NewReplacer(), map[string]bool{"00@V+R1+R3 01@V+R2+R3": true, "00@V+R1+R3 01@V+R1+R3": false})
}

func TestAtMostTwoOfThreeNumberedTags(t *testing.T) {
	numbered := strings.NewReplacer("Talk", "N2", "Play", "N3", "Lab", "N1", "<Teacher>B</Teacher><Students>G2", "<Teacher>A</Teacher><Students>G1")
	for _, owner := range []string{"Teacher%s Teacher=A", "Teachers%s", "StudentsSet%s Students=G1", "Students%s"} {
		for day, inBothHalves := range map[string]bool{"Day": true, "RealDay": false} {
			file := inHalves.Replace(school(4, fmt.Sprintf(owner, "MaxTwoActivityTagsPer"+day+"FromN1N2N3")))
			edited(t, file, numbered, map[string]bool{"00 01 02 23": true, "00 01 02 13": inBothHalves, "00 11 02 03": false})
		}
	}
}

func TestASubjectIsNotTakenForTheTagOfItsName(t *testing.T) {
	// Lesson 4 is of the subject Art, and only lesson 3 has the tag.
	file := school(4, "ActivitiesMaxActivityTagsFromSetInSelectedTimeSlots Activity_Id=1,3,4 Activity_Tag=Lab,Talk Maximum_Allowed_Activity_Tags=1 "+
		"Selected_Time_Slot=D0H0,D0H1")
	edited(t, file, strings.NewReplacer("Talk", "Art"), map[string]bool{"00 10 20 01": true, "00 10 01 20": false})
}

func TestHoursInEachTerm(t *testing.T) {
	terms := strings.NewReplacer("Official</Mode>", "Terms</Mode>"+fields("Number_of_Terms=2 Number_of_Days_Per_Term=2"),
		"</Days_List>", "<Day><Name>D3</Name></Day></Days_List>")
	for _, kind := range []string{"TeacherMaxHoursPerTerm Teacher=A", "TeachersMaxHoursPerTerm"} {
		edited(t, school(3, kind+" Max_Hours_Per_Term=2"), terms, map[string]bool{"00 10 20": true, "20 21 30": false})
	}
}

// inHalves makes the school's first two days the morning and the afternoon of one, and gives its third an afternoon.
var inHalves = strings.NewReplacer("Official", "Mornings_Afternoons", "</Days_List>", "<Day><Name>D3</Name></Day></Days_List>")

func TestLaterKindsCountHalfDaysOrRealOnes(t *testing.T) {
	for _, c := range []trial{
		{constraint: "TeachersMaxActivityTagsPerDayFromSet" + oneTag, keeps: "00 01 10", breaks: "00 10 11"},
		{constraint: "TeachersMaxActivityTagsPerRealDayFromSet" + oneTag, keeps: "00 10 20", breaks: "00 01 10"},
		{"RoomsMaxActivityTagsPerRealDayFromSet" + oneTag, "00@R1 01@R1 10@R2", "00@R1 01@R1 10@R1", 1, anyRoom},
		{constraint: "TeachersMaxActivityTagChangesPerWeek Max_Activity_Tag_Changes_Per_Week=0", keeps: "00 05 10", breaks: "00 10 11"},
		{constraint: "ActivityBeginsOrEndsStudentsDay Activity_Id=1", keeps: "05 00 10", breaks: "11 10 12"},
		{constraint: "ActivitiesMaxHourlySpan Activity_Id=1,2 MaxHourlySpan=2", keeps: "00 11", breaks: "05 10"},
		{constraint: "TeachersNoTwoConsecutiveDays", keeps: "00 10", breaks: "00 30"},
		{constraint: "StudentsMaxSingleGapsInSelectedTimeSlots Max_Single_Gaps=0 Selected_Time_Slot=D1H0,D1H1", keeps: "05 11", breaks: "10 12"},
		{constraint: "StudentsMaxSingleGapsBetweenMorningAndAfternoon Max_Single_Gaps=0", keeps: "04 11 13", breaks: "05 11"},
		{constraint: "StudentsMaxSingleEarlyMorningGaps Max_Single_Gaps=0", keeps: "02 11", breaks: "01 10"},
		{constraint: "StudentsMaxSingleEarlyAfternoonGaps Max_Single_Gaps=0", keeps: "01 12", breaks: "00 11"},
		{constraint: "StudentsMaxHoursContinuouslyRealDays Maximum_Hours_Continuously=2", keeps: "04 05 11", breaks: "04 05 10"},
		{constraint: "TeachersMinGapsBetweenActivityTagBetweenMorningAndAfternoon Activity_Tag=Lab MinGaps=2", keeps: "04 05 10", breaks: "11 05"},
		{constraint: "StudentsMinGapsBetweenOrderedPairOfActivityTagsBetweenMorningAndAfternoon First_Activity_Tag=Lab Second_Activity_Tag=Talk MinGaps=2",
			keeps: "05 11 12", breaks: "05 12 11"},
		{"TeachersMaxBuildingChangesPerRealDayInInterval Interval_Start_Day=Morning Interval_Start_Hour=H4 Interval_End_Day=Afternoon " +
			"Interval_End_Hour=H2 Max_Building_Changes_Per_Day=0", "03@R2 04@R1 12@R2", "03@R2 04@R1 11@R2", 1, anyRoom},
		{"TeachersMaxRoomChangesPerRealDayInInterval Interval_Start_Day=Afternoon Interval_Start_Hour=H1 Interval_End_Day=Afternoon " +
			"Interval_End_Hour= Max_Room_Changes_Per_Day=0", "10@R2 11@R1 15@R1", "10@R2 11@R1 15@R2", 1, anyRoom},
	} {
		t.Run(c.constraint, func(t *testing.T) {
			for timetable, feasible := range map[string]bool{c.keeps: true, c.breaks: false} {
				edited(t, school(len(strings.Fields(timetable)), append(slices.Clone(c.given), c.constraint)...), inHalves, map[string]bool{timetable: feasible})
			}
		})
	}
}
