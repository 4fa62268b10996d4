package sheet

// The words of headers and cells in French, German, Spanish, Portuguese, Italian, Romanian, Dutch, Polish, Czech,
// Hungarian, Swedish, Turkish, Greek and Russian, in that order. They are model-translated. A word that means different
// columns in different languages, such as curso, is left for the user to map.
const (
	courseWords = `matière, cours, discipline, enseignement, Fach, Unterrichtsfach, Kurs, Lehrveranstaltung, Modul, asignatura,
		materia, disciplina, unidade curricular, componente curricular, corso, insegnamento, curs, materie, vak, przedmiot,
		předmět, tantárgy, ämne, ders, μάθημα, предмет, дисциплина`
	kindWords    = `Art, Typ, tipo, tip, soort, rodzaj, forma, típus, tür, τύπος, тип, вид`
	teacherWords = `enseignant, professeur, prof, intervenant, Lehrer, Lehrerin, Lehrkraft, Lehrkräfte, Lehrperson, Dozent, profesor,
		profesora, profesores, docente, professora, professores, docenti, insegnante, professore, profesori, cadru didactic,
		cadre didactice, docent, leraar, nauczyciel, prowadzący, učitel, vyučující, tanár, oktató, lärare, öğretmen,
		καθηγητής, εκπαιδευτικός, учитель, преподаватель`
	groupWords = `groupe, classe, Klasse, Klassen, Gruppe, Gruppen, grupo, clase, turma, classi, gruppo, gruppi, clasa, grupa, grupe,
		klas, groep, klasa, oddział, třída, skupina, osztály, csoport, klass, grupp, sınıf, şube, τμήμα, класс, группа`
	roomWords = `salle, Raum, Räume, aula, salón, sala, aule, săli, lokaal, učebna, místnost, terem, sal, derslik, αίθουσα, кабинет,
		аудитория`
	roomKindWords = `type de salle, Raumart, Raumtyp, tipo de aula, tipo de sala, tipo di aula, tip sală, tipul sălii, typ sali`
	lengthWords   = `durée, Dauer, Länge, duración, duração, durata, duur, czas trwania, délka, időtartam, längd, süre, διάρκεια,
		длительность`
	hoursWords = `heures hebdomadaires, heures par semaine, heures/semaine, h/sem, Wochenstunden, Stunden pro Woche, Stunden/Woche, Std./Woche,
		WStd, SWS, horas semanales, horas por semana, horas/semana, horas semanais, carga horária semanal, ore settimanali,
		ore a settimana, ore pe săptămână, ore/săptămână, ore/săpt, uren per week, godziny tygodniowo, godzin tygodniowo,
		hodin týdně, heti óraszám, timmar per vecka, haftalık saat, ώρες ανά εβδομάδα, часов в неделю`
	bareHoursWords = `heures, Stunden, Std, Stundenzahl, horas, carga horária, ore, nr. ore, număr ore, număr de ore, uren, lesuren,
		godziny, liczba godzin, hodiny, počet hodin, óraszám, timmar, ders saati, ώρες, часы, количество часов`
	timesWords = `séances, séances par semaine, fois par semaine, Termine pro Woche, sesiones, sesiones semanales, veces por semana,
		aulas por semana, aulas semanais, vezes por semana, lezioni, lezioni a settimana, lecții, lessen, lessen per week`
	weekWords      = `semaine, Woche, Wochen, semana, settimane, săptămâni, weken, tygodnie, týdny, hetek, veckor, hafta, εβδομάδες, недели`
	dayWords       = `jour, Tag, Tage, Wochentag, día, giorno, giorni, zi, ziua, zile, dag, dagen, dzień, dni, den, nap, gün, ημέρα, день`
	fromWords      = `de, début, von, Beginn, desde, inicio, dalle, inizio, de la, început, van, od, kezdet, från, başlangıç, από, начало`
	toWords        = `à, fin, bis, Ende, hasta, até, fim, alle, fine, până la, sfârșit, tot, do, vége, till, bitiş, έως, конец`
	nameWords      = `nom, nombre, nome, nume, denumire, naam, nazwa, nazwisko, název, jméno, név, namn, ad, όνομα, имя, название`
	sizeWords      = `effectif, Schülerzahl, Teilnehmer, alumnos, estudiantes, alunos, alunni, studenti, elevi, nr. elevi, leerlingen, liczba uczniów, létszám`
	seatWords      = `places, capacité, Plätze, Sitzplätze, Kapazität, capacidad, plazas, aforo, capacidade, lugares, posti, capienza, locuri, capacitate, plaatsen, miejsca, kapacita, férőhely, platser, kapasite, θέσεις, мест`
	siteWords      = `bâtiment, Gebäude, Standort, edificio, sede, prédio, clădire, corp, gebouw, budynek, budova, épület, bina, корпус`
	availableWords = `disponible, verfügbar, disponível, disponibile, disponibil, beschikbaar, dostępny`
	studentWords   = `élève, étudiant, Schüler, Schülerin, alumno, estudiante, aluno, estudante, alunno, studente, elev, leerling, uczeń, žák, diák, öğrenci, μαθητής, ученик`
)

var (
	yesWords   = newWordSet(`yes, y, true, oui, vrai, ja, wahr, sí, verdadero, sim, verdadeiro, vero, da, adevărat, tak, ano, igen, evet, ναι, да`)
	noWords    = newWordSet(`no, n, false, non, faux, nein, falsch, falso, não, nu, fals, nee, nie, ne, nem, nej, hayır, όχι, нет`)
	freeWords  = newWordSet(`available, ` + availableWords)
	takenWords = newWordSet(`unavailable, not available, busy, blocked, indisponible, gesperrt, indisponibil`)
	totalWords = newWordSet(`total, subtotal, grand total, sum, totaux, Summe, Gesamt, Insgesamt, Ergebnis, Gesamtergebnis, totales, suma,
		soma, totale, totaal, razem, celkem, összesen, summa, toplam, σύνολο, итого, всего`)
	// allWords stand for every teacher or group.
	allWords = newWordSet(`all, everyone, everybody, all classes, all groups, all teachers, whole school, tous, toutes, alle, todos, todas,
		tutti, tutte, toți, toate, wszyscy, všichni, alla, όλοι, все`)
	// parityWords say in which half of a fortnight something meets.
	parityWords = newWordSet(`odd, even, fortnightly, pair, impair, paire, impaire, gerade, ungerade, par, impar, pari, dispari, pară, impară,
		oneven, parzysty, nieparzysty, sudý, lichý, páros, páratlan, jämn, udda`)
	// nobodyWords stand where a name is not known yet.
	nobodyWords = newWordSet(`TBA, TBD, TBC, none, nobody, vacant, vacancy, unassigned, unknown, to be announced, to be confirmed, vacante, vakant`)

	// remarkHeaders head what is written for people. Leaving it out is worth no note.
	remarkHeaders = newWordSet(`note, comment, remark, reason, description, remarque, commentaire, Bemerkung, Bemerkungen, Kommentar,
		observaciones, nota, observações, observații, opmerking, uwagi, poznámka, megjegyzés, примечание`)
	// harmlessHeaders, as a word of a header, show that a column has no bearing on the timetable, whatever it holds.
	harmlessHeaders = newWordSet(`credit, ECTS, credite, créditos, CFU, LP, floor, phone, telephone, colour, color, alternate,
		alternative, reserve, coordinator`)
	// labelHeaders head numbers that name something and count nothing.
	labelHeaders = newWordSet(`id, code, row, line, index, cod, código, crt, lfd`)
	yearHeaders  = newWordSet(`year, grade, level, year group, niveau, année, Jahrgang, Stufe, curso, año, série, ano, anno, an, anul, rok`)
	classHeaders = newWordSet(`form, section, stream, batch, division, set, programme, program, sección, sezione, seria, specializare`)
	hourHeaders  = newWordSet(`hours, hrs, periods, ` + bareHoursWords)
	dateHeaders  = newWordSet(`date, start date, end date, Datum, fecha, data, дата`)
	termHeaders  = newWordSet(`semester, term, trimester, semestre, semestru, semestr, Halbjahr, cuatrimestre, семестр`)
)
