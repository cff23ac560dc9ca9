//! Todoist, TickTick and Google Tasks.

use jiff::civil::date;
use planner::item::{Item, Priority, Reminder};

use crate::TestAccount;

pub const TODOIST: &str = include_str!("fixtures/todoist.csv");
pub const TICKTICK: &str = include_str!("fixtures/ticktick.csv");
pub const GOOGLE: &str = include_str!("fixtures/google-tasks.json");

fn steps(item: &Item) -> Vec<(&str, bool)> {
    item.checklist.iter().map(|step| (&*step.text, step.done)).collect()
}

#[test]
fn a_todoist_project_becomes_a_list() {
    let account = TestAccount::with("backup/Home [2203306141].csv", TODOIST);
    let lines = [
        "Mail ana@example.org | 2027-02-06T09:30..2027-02-06T10:15",
        "Buy stamps | 2027-01-14",
        "Water the fern | 2027-01-13 | AFTER-DONE=P3D",
        "Mow",
    ];
    assert_eq!(account.lines(), lines);
    let mail = account.items()[0];
    assert_eq!(
        (account.list_of(mail), mail.priority, mail.deadline),
        ("Home", Some(Priority::High), Some(date(2027, 2, 10)))
    );
    assert_eq!(Vec::from_iter(&mail.tags), ["café", "errands"]);
    assert_eq!(
        mail.notes,
        "About the café\n\nRESPONSIBLE: Ben (2)\n\nThe menu [menu.pdf](<https://example.org/menu.pdf>)"
    );
    assert_eq!(mail.reminders, [Reminder::Before(30)].into());
    assert_eq!(steps(mail), [("Find the address", false), ("Ask Ben", false)]);
    assert_eq!(account.item("Buy stamps").notes, "Subtask of: Mail ana@example.org");
    assert_eq!(account.item("Mow").notes, "DATE: when it is dry\n\nSection: Garden");
    assert_eq!(account.warned_lines(), [12]);
}

#[test]
fn todoists_dates_are_free_text() {
    const CLAMPED: &str = ";RSCALE=GREGORIAN;SKIP=BACKWARD";
    let cases = [
        ("4 Jan", "en", "2027-01-04"),
        ("Dec 20", "en", "2026-12-20"),
        ("Sep 3 14:00", "en", "2027-09-03T14:00"),
        ("tom at 5pm", "en", "2027-01-14T17:00"),
        ("2027-02-06T09:00:00Z", "en", "2027-02-06T10:00"),
        ("ev day", "en", "2027-01-13 | FREQ=DAILY"),
        ("everyday", "en", "2027-01-13 | FREQ=DAILY"),
        ("every workday at 11", "en", "2027-01-13T11:00 | FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR"),
        ("every month @ 13:00", "en", "2027-01-13T13:00 | FREQ=MONTHLY"),
        ("every 27th", "en", "2027-01-27 | FREQ=MONTHLY;BYMONTHDAY=27"),
        ("every 27", "en", "2027-01-27 | FREQ=MONTHLY;BYMONTHDAY=27"),
        ("every 2, 15", "en", "2027-01-15 | FREQ=MONTHLY;BYMONTHDAY=2,15"),
        ("every last day", "en", "2027-01-31 | FREQ=MONTHLY;BYMONTHDAY=-1"),
        ("every 3rd friday", "en", "2027-01-15 | FREQ=MONTHLY;BYDAY=3FR"),
        ("every jan 27th", "en", "2027-01-27 | FREQ=YEARLY;BYMONTH=1;BYMONTHDAY=27"),
        ("every 2 weeks starting 2027-02-01", "en", "2027-02-01 | FREQ=WEEKLY;INTERVAL=2"),
        ("every day ending feb 3", "en", "2027-01-13 | FREQ=DAILY;UNTIL=20270203"),
        ("every! month", "en", "2027-01-13 | AFTER-DONE=P1M"),
        ("every! other week", "en", "2027-01-13 | AFTER-DONE=P2W"),
        ("every! 2 weeks at 11am", "en", "2027-01-13T11:00 | AFTER-DONE=P2W"),
        ("every! monday", "en", "2027-01-18 | FREQ=WEEKLY;BYDAY=MO"),
        ("after 10 days", "en", "2027-01-13 | AFTER-DONE=P10D"),
        ("jeden Montag um 9 Uhr", "de", "2027-01-18T09:00 | FREQ=WEEKLY;BYDAY=MO"),
        ("alle! 2 Wochen", "de", "2027-01-13 | AFTER-DONE=P2W"),
        ("3. Mär", "de", "2027-03-03"),
        ("tous les jours", "fr", "2027-01-13 | FREQ=DAILY"),
        ("aujourd'hui", "fr", "2027-01-13"),
        ("cada 3 días", "es", "2027-01-13 | FREQ=DAILY;INTERVAL=3"),
        ("toda sexta-feira", "pt_BR", "2027-01-15 | FREQ=WEEKLY;BYDAY=FR"),
        ("ogni giorno alle 18:00", "it", "2027-01-13T18:00 | FREQ=DAILY"),
    ];
    let read = |(text, language, _): &(&str, &str, &str)| {
        let account = TestAccount::with(
            "a.csv",
            format!("TYPE,CONTENT,DATE,DATE_LANG\ntask,a,\"{text}\",{language}"),
        );
        account.lines()[0].replace(CLAMPED, "")
    };
    let wrong = cases
        .iter()
        .map(|case| (case, read(case)))
        .filter(|(case, line)| *line != format!("a | {}", case.2));
    assert_eq!(wrong.collect::<Vec<_>>(), []);
}

#[test]
fn ticktick_writes_a_day_as_its_midnight_in_utc() {
    let account = TestAccount::with("a.csv", TICKTICK);
    let lines = [
        "Pack | 2027-02-06",
        "Cabin | 2027-03-01..2027-03-03",
        "Pills | 2027-01-14T08:00 | FREQ=DAILY;INTERVAL=2",
        "Taxes",
    ];
    assert_eq!(account.lines(), lines);
    let pack = account.item("Pack");
    assert_eq!(steps(pack), [("Gloves", false), ("Hat", true), ("Find the skis", true)]);
    assert_eq!(
        (&*pack.notes, pack.priority, account.list_of(pack)),
        ("For the café\n\nFolder: Home", Some(Priority::High), "Trips")
    );
    assert_eq!(pack.reminders, [Reminder::Before(-540)].into());
    assert_eq!(account.item("Taxes").done_at, "2027-01-03T10:00Z".parse().ok());
    assert_eq!(account.preview.warnings, []);
}

#[test]
fn numbers_that_a_spreadsheet_gave_decimals_are_the_same() {
    let todoist = TODOIST
        .replace(",1,1,", ",1.0,1.0,")
        .replace(",4,2,", ",4.0,2.0,")
        .replace(",45,", ",45.0,");
    let ticktick = TICKTICK.replace("\"1\"", "\"1.0\"").replace("\"5\"", "\"5.0\"");
    for (saved, clean) in [(todoist, TODOIST), (ticktick, TICKTICK)] {
        assert_ne!(saved, clean);
        assert_eq!(TestAccount::with("a.csv", clean).items().len(), 4);
        assert_eq!(
            TestAccount::with("a.csv", saved).items(),
            TestAccount::with("a.csv", clean).items()
        );
    }
}

#[test]
fn subtasks_in_a_circle_or_without_a_parent_are_not_lost() {
    let text = "Folder Name,List Name,Title,taskId,parentId\n,,a,1,2\n,,b,2,1\n,,c,3,3\n,,d,4,9";
    let account = TestAccount::with("a.csv", text);
    assert_eq!(
        (account.lines(), steps(account.item("a"))),
        (vec!["a".into(), "c".into(), "d".into()], vec![("b", false)])
    );
}

#[test]
fn google_tasks_keep_their_day_and_their_repeat() {
    let account = TestAccount::with("Tasks.json", GOOGLE);
    let lines = [
        "Renew the passport | 2027-02-06",
        "Bins | 2027-01-05",
        "Bins | 2027-01-19T07:30 | FREQ=WEEKLY;INTERVAL=2",
        "Old",
    ];
    assert_eq!(account.lines(), lines);
    let passport = account.items()[0];
    assert_eq!((steps(passport), account.list_of(passport)), (vec![("Photo", true)], "My Tasks"));
    assert_eq!(passport.notes, "Near the café\n\nForm: https://example.org/form");
    assert!(account.items()[1].done_at.is_some() && account.item("Old").trashed_at.is_some());
    assert_eq!(account.warned_lines(), [17]);
}
