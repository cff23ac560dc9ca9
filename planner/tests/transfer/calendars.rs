//! iCalendar as real programs write it.

use jiff::civil::date;
use planner::{
    item::{Priority, Reminder},
    transfer::{Answers, Export},
};

use crate::{TestAccount, file};

pub const SAMPLE: &str = include_str!("fixtures/calendar.ics");

/// Each text is one event, with its lines separated by spaces and a bar.
fn events(events: &[&str]) -> String {
    let events = events
        .iter()
        .map(|lines| format!("BEGIN:VEVENT\n{}\nEND:VEVENT\n", lines.replace(" | ", "\n")));
    format!("BEGIN:VCALENDAR\n{}END:VCALENDAR\n", events.collect::<String>())
}

fn year_of(text: &str) -> Vec<String> {
    TestAccount::with("a.ics", text).agenda(date(2027, 1, 1), date(2028, 1, 1))
}

#[test]
fn a_calendar_comes_with_all_its_parts() {
    let account = TestAccount::with("a.ics", SAMPLE);
    let agenda = [
        "2027-01-20 Book the hall",
        "2027-02-03T19:00 Choir, in Tromsø",
        "2027-02-06T11:00 Choir, in Tromsø",
        "2027-02-18T17:00 Dress rehearsal",
        "2027-02-24T19:00 Choir, in Tromsø",
        "2027-03-04T20:00 Choir on Thursdays",
        "2027-03-11T20:00 Choir on Thursdays",
        "2027-03-15T14:00 Call",
    ];
    assert_eq!(year_of(SAMPLE), agenda);
    let choir = account.item("Choir, in Tromsø");
    let notes = "Bring **water**\nSee [the list](https://example.org/?a=1&b)\n\nInvited: Ana: alto (ana@example.org)";
    assert_eq!(choir.notes, notes);
    assert_eq!(choir.end, "2027-02-03T20:30[Europe/Berlin]".parse().ok());
    assert_eq!(choir.reminders, [Reminder::Before(-80), Reminder::Before(15)].into());
    assert_eq!(Vec::from_iter(&choir.tags), ["music", "winter"]);
    assert_eq!(
        (&*choir.location.label, choir.location.point),
        ("The old school", Some((69.65, 18.96)))
    );
    assert_eq!(account.list_of(choir), "Café club");
    assert_eq!(account.item("Call").start, "2027-03-15T09:00[America/New_York]".parse().ok());
    let task = account.item("Book the hall");
    assert_eq!((task.deadline, task.priority), (Some(date(2027, 1, 25)), Some(Priority::High)));
    assert!(task.checklist[0].done && task.checklist[0].text == "Ask the price");
    assert_eq!(account.preview.warnings, []);
}

#[test]
fn zones_and_dates_are_read_however_they_are_spelled() {
    let spellings = [
        (";TZID=GMT+0200:20270706T120000", "12:00"),
        (";TZID=GMT-05:00:20270706T050000", "12:00"),
        (";TZID=\"UTC+5:30\":20270706T153000", "12:00"),
        (";TZID=Etc/GMT+2:20270706T080000", "12:00"),
        (";TZID=America/New_York:20270706T100000Z", "12:00"),
        (";TZID=/mozilla.org/20050126_1/America/New_York:20270706T060000", "12:00"),
        (";tzid=america/new_york:20270706t060000", "12:00"),
        (";TZID=US-Eastern:20270706T060000", "12:00"),
        (";TZID=Eastern Time (US & Canada):20270706T060000", "12:00"),
        (";TZID=(UTC+00:00) Dublin, Edinburgh:20270706T110000", "12:00"),
        (";TZID=\"(GMT+03.00) Nowhere\":20270706T130000", "12:00"),
        (";VALUE=DATE-TIME;TZID=Tokyo Standard Time:20270706T190000", "12:00"),
        (":2027-07-06T10:00:00.000Z", "12:00"),
        (":20270706T1200", "12:00"),
        (":20270706T060000-0400", "12:00"),
        (":20270705T240000", "00:00"),
    ];
    for (start, seen) in spellings {
        let account = TestAccount::with("a.ics", events(&[&format!("DTSTART{start}")]));
        assert_eq!(
            account.agenda(date(2027, 1, 1), date(2028, 1, 1)),
            [format!("2027-07-06T{seen} ")],
            "{start}"
        );
        assert_eq!(account.preview.warnings, []);
    }
    let unknown = TestAccount::with("a.ics", events(&["DTSTART;TZID=Moon Base:20270706T120000"]));
    assert_eq!(
        (unknown.lines(), unknown.warned_lines()),
        (vec![" | 2027-07-06T12:00".into()], vec![3])
    );
}

#[test]
fn a_zone_that_exists_only_in_the_file_is_followed() {
    let text = SAMPLE.replace("BYDAY=2SU;BYMONTH=3", "BYDAY=3WE;BYMONTH=5");
    let text =
        text.replace("SUMMARY:Call\n", "SUMMARY:Call\nRRULE:FREQ=MONTHLY;INTERVAL=4;COUNT=3\n");
    let exported = TestAccount::with("a.ics", &text).export(Export::Ics);
    for text in [text, exported] {
        let calls = ["2027-03-15T15:00 Call", "2027-07-15T15:00 Call", "2027-11-15T15:00 Call"];
        assert_eq!(year_of(&text)[7..], calls);
    }
}

#[test]
fn whole_days_end_on_their_last_day() {
    let account = TestAccount::with(
        "a.ics",
        events(&[
            "SUMMARY:a | DTSTART;VALUE=DATE:20270206 | DTEND;VALUE=DATE:20270206",
            "SUMMARY:b | DTSTART;VALUE=DATE:20270206 | DTEND;VALUE=DATE:20270207",
            "SUMMARY:c | DTSTART;VALUE=DATE:20270206T000000 | DTEND:20270209",
            "SUMMARY:d | DTSTART;TZID=Asia/Tokyo;VALUE=DATE:20270206 | DURATION:P1W",
        ]),
    );
    let lines = [
        "a | 2027-02-06",
        "b | 2027-02-06",
        "c | 2027-02-06..2027-02-08",
        "d | 2027-02-06..2027-02-12",
    ];
    assert_eq!(account.lines(), lines);
    assert_eq!(account.preview.warnings, []);
}

#[test]
fn one_bad_entry_costs_one_entry_and_names_its_line() {
    let text = "BEGIN:VCALENDAR\nBEGIN:VEVENT\nSUMMARY:Fol\n ded\nDTSTART:20270230\nEND:VEVENT\n\
        BEGIN:VEVENT\nSUMMARY:Unended\nDTSTART:20270206\nRRULE:FREQ=SOMETIMES\n\
        BEGIN:VEVENT\nSUMMARY:Whole\nstray words\nDESCRIPTION:One\nand two\nDTSTART:20270207\nEND:VEVENT\n\
        BEGIN:VJOURNAL\nEND:VJOURNAL\nBEGIN:VEVENT\nSUMMARY:No start\nEND:VEVENT\nBEGIN:VEVENT\nDTSTART:2027";
    let account = TestAccount::with("a.ics", text);
    assert_eq!(account.lines(), ["Unended | 2027-02-06", "Whole | 2027-02-07"]);
    assert_eq!(account.warned_lines(), [5, 10, 13, 18, 20, 23]);
    assert_eq!(account.item("Unended").notes, "RRULE: FREQ=SOMETIMES");
    assert_eq!(account.item("Whole").notes, "One\nand two");
}

#[test]
fn folds_and_old_encodings_leave_the_text_whole() {
    let folded =
        b"BEGIN:VEVENT\r\nDTSTART:20270206\r\nSUMMARY:Troms\xc3\r\n \xb8\r\nEND:VEVENT\r\n";
    assert_eq!(TestAccount::with("a.ics", folded).lines(), ["Tromsø | 2027-02-06"]);
    let printable = events(&["SUMMARY;ENCODING=QUOTED-PRINTABLE:Tro= | ms=F8 | DTSTART:20270206"]);
    assert_eq!(TestAccount::with("a.vcs", printable).lines(), ["Tromsø | 2027-02-06"]);
}

#[test]
fn a_uid_joins_versions_but_not_different_events() {
    let text = events(&[
        "UID:1 | SUMMARY:new | SEQUENCE:2 | DTSTART:20270207",
        "UID:1 | SUMMARY:old | SEQUENCE:1 | DTSTART:20270206",
        "UID:2 | SUMMARY:one | DTSTART:20270301",
        "UID:2 | SUMMARY:one | DTSTART:20270301",
        "UID:2 | SUMMARY:other | DTSTART:20270302",
        "UID:3 | SUMMARY:lone | RECURRENCE-ID:20270401 | DTSTART:20270402",
    ]);
    assert_eq!(
        year_of(&text),
        ["2027-02-07 new", "2027-03-01 one", "2027-03-02 other", "2027-04-02 lone"]
    );
    let mut account = TestAccount::with("a.ics", text);
    let elsewhere = file("b.ics", events(&["UID:1 | SUMMARY:unrelated | DTSTART:20270501"]));
    account.import(&[elsewhere], &Answers::default()).unwrap();
    assert_eq!(account.preview.events, 1);
}

#[test]
fn this_and_future_moves_every_later_occurrence() {
    let moved = |rule: &str, change: &str| {
        let master = format!("UID:1 | DTSTART:20270201T090000 | RRULE:{rule}");
        let text =
            events(&[&master, &format!("UID:1 | RECURRENCE-ID;RANGE=THISANDFUTURE:{change}")]);
        year_of(&text).iter().map(|line| line[5..13].to_owned()).collect::<Vec<_>>().join(" ")
    };
    let by_a_day =
        moved("FREQ=WEEKLY;BYDAY=MO,WE;COUNT=4", "20270203T090000 | DTSTART:20270204T100000");
    assert_eq!(by_a_day, "02-01T09 02-04T10 02-09T10 02-11T10");
    let to_no_rule =
        moved("FREQ=MONTHLY;BYDAY=1MO;COUNT=4", "20270301T090000 | DTSTART:20270228T090000");
    assert_eq!(to_no_rule, "02-01T09 02-28T09 04-04T09 05-02T09");
    assert_eq!(
        moved("FREQ=DAILY;COUNT=2", "20270201T090000 | DTSTART:20270201T080000"),
        "02-01T08 02-02T08"
    );
    assert_eq!(moved("FREQ=DAILY", "20270203T090000 | STATUS:CANCELLED"), "02-01T09 02-02T09");
}

#[test]
fn exchange_names_a_whole_day_by_its_midnight_in_utc() {
    let text = events(&[
        "DTSTART;VALUE=DATE:20270603 | RRULE:FREQ=WEEKLY;UNTIL=20270616T220000Z | EXDATE:20270609T220000Z",
    ]);
    let text = text.replacen('\n', "\nPRODID:Microsoft Exchange Server 2010\n", 1);
    assert_eq!(year_of(&text), ["2027-06-03 ", "2027-06-17 "]);
}

#[test]
fn a_series_too_large_for_one_row_keeps_every_occurrence() {
    let mut parts =
        vec!["UID:1 | SUMMARY:Diary | DTSTART:20270101 | RRULE:FREQ=DAILY;COUNT=300".to_owned()];
    for day in date(2027, 1, 1).series(jiff::Span::new().days(1)).take(300) {
        let (day, notes) = (day.strftime("%Y%m%d"), day.to_string().repeat(200));
        parts.push(format!("UID:1 | RECURRENCE-ID:{day} | SUMMARY:Diary | DESCRIPTION:{notes}"));
    }
    let account =
        TestAccount::with("a.ics", events(&parts.iter().map(String::as_str).collect::<Vec<_>>()));
    assert_eq!(account.agenda(date(2027, 1, 1), date(2028, 1, 1)).len(), 300);
    assert!(account.payloads.len() > 1);
    assert!(account.payloads.values().all(|payload| payload.to_bytes().len() <= 256 * 1024));
}
