//! The export formats. The samples of version 1 must always import, so they are never rewritten.

use jiff::civil::date;
use planner::{
    change::Edit,
    id::Id,
    settings::Theme,
    transfer::{Answers, Export},
};
use serde_json::Value;

use crate::{TestAccount, file};

pub const JSON: &str = include_str!("fixtures/export-v1.json");
pub const ICS: &str = include_str!("fixtures/export-v1.ics");
pub const CSV: &str = include_str!("fixtures/export-v1.csv");

#[test]
fn version_1_of_each_format_imports() {
    let lines = [
        "Skate on the lake | 2027-02-06T11:00",
        "Choir | 2027-01-31T19:00[Europe/Oslo]..2027-01-31T20:30[Europe/Oslo] | FREQ=MONTHLY;COUNT=5;RSCALE=GREGORIAN;SKIP=BACKWARD",
        "=Water the fern | 2027-01-13 | AFTER-DONE=P3D",
    ];
    for sample in [JSON, ICS, CSV] {
        let account = TestAccount::with("a", sample);
        assert_eq!(account.lines()[..3], lines);
        let skate = account.items()[0];
        assert_eq!(
            (account.list_of(skate), &*skate.notes),
            ("Winter", "Ice is **thick**;\n- check first")
        );
        assert_eq!(
            (skate.tags.len(), skate.deadline, skate.event),
            (2, Some(date(2027, 2, 10)), false)
        );
        assert_eq!(skate.checklist.iter().map(|step| step.done).collect::<Vec<_>>(), [true, false]);
        assert_eq!(account.warned_lines(), if sample == JSON { vec![0, 10] } else { vec![] });
    }
    let year = |sample| TestAccount::with("a", sample).agenda(date(2027, 1, 1), date(2028, 1, 1));
    assert_eq!(year(ICS), year(JSON));
    assert_eq!(
        year(JSON)[4..],
        ["2027-02-28T19:00 Choir", "2027-05-02 Spring concert", "2027-05-31T19:00 Choir"]
    );
}

#[test]
fn json_keeps_what_this_release_does_not_know() {
    let account = TestAccount::with("a", JSON);
    let [before, after] = [JSON, &account.export(Export::Json)]
        .map(|text| serde_json::from_str::<Value>(text).unwrap());
    for part in ["format", "version", "exported_at", "lists", "items", "others"] {
        assert!(!before[part].is_null(), "{part}");
        assert_eq!(after[part], before[part]);
    }
    assert_eq!(account.rows.planner().settings().theme, Some(Theme::Dark));
}

#[test]
fn a_bad_row_of_a_backup_costs_itself() {
    let text =
        JSON.replace("Old idea", &"a".repeat(600_000)).replace("AwMDAwMDAwMDAwMDAwMDAw", "no id");
    let account = TestAccount::with("a", text);
    assert_eq!((account.items().len(), account.warned_lines()), (2, vec![0, 10, 11, 13]));
}

#[test]
fn a_time_after_a_space_is_not_dropped() {
    let text = JSON.replace("2027-02-06T11:00", "2027-02-06 11:00");
    assert_ne!(text, JSON);
    let account = TestAccount::with("a", text);
    assert_eq!(account.lines()[0], "Skate on the lake | 2027-02-06T11:00");
}

#[test]
fn an_import_leaves_chosen_settings_and_joins_lists_of_one_name() {
    let mut account = TestAccount::with("a.csv", "Title,List\nSki,winter");
    let change = account
        .rows
        .planner()
        .change_settings(Id([9; 16]), |settings| settings.auto_lock_minutes = Some(5));
    account.apply(&change[0]);
    account.import(&[file("a", JSON)], &Answers::default()).unwrap();
    assert_eq!(account.item("Skate on the lake").list, account.item("Ski").list);
    assert_eq!(account.rows.planner().settings().auto_lock_minutes, Some(5));
}

#[test]
fn an_accounts_own_export_adds_nothing_to_it() {
    let mut account = TestAccount::with("a", JSON);
    account.import(&[file("a", crate::calendars::SAMPLE)], &Answers::default()).unwrap();
    for kind in [Export::Json, Export::Ics, Export::Csv] {
        let export = file("a", account.export(kind));
        assert_eq!(account.import(&[export], &Answers::default()), Ok(vec![]), "{kind:?}");
        // Only JSON holds the one item in the Trash.
        assert_eq!(account.preview.known, if kind == Export::Json { 8 } else { 7 }, "{kind:?}");
    }
}

fn with_text_in_every_field(text: &str) -> TestAccount {
    let mut account = TestAccount::default();
    account.apply(&Edit::new(Id([1; 16])).set("kind", "list").set("name", text));
    let fields = ["title", "notes", "loc_label", "uid", "checklist/a"].into_iter();
    let item = fields.fold(Edit::new(Id([0xf8; 16])), |edit, field| edit.set(field, text));
    account.apply(&item.set(format!("tags/{text}"), true).set("list", Id([1; 16]).to_string()));
    account
}

#[test]
fn no_cell_can_run_as_a_formula() {
    let texts = [
        "=1+1", "+1", "-1", "@SUM(A1)", "  =1", "\t=1", "\r=1", "＝1", "a;=1", "a\n=1", "a\t=1",
        "a;\"=1", "'=1",
    ];
    for text in texts {
        let export = with_text_in_every_field(text).export(Export::Csv);
        // A spreadsheet that expects another separator than the comma does not heed the quotes.
        for cell in export.split([',', ';', '\t', '\r', '\n']) {
            assert!(
                !cell.trim_start_matches(['"', ' ']).starts_with(['=', '+', '-', '@', '＝']),
                "{export}"
            );
        }
        assert_eq!(TestAccount::with("a", export).items()[0].title.trim(), text.trim());
    }
}

#[test]
fn text_after_a_comma_stays_inside_its_quotes_unchanged() {
    let export = with_text_in_every_field("Ana, +47 555, \"x\",=1").export(Export::Csv);
    assert!(export.contains("\r\n\"Ana, +47 555, \"\"x\"\",=1\",\"task\","), "{export}");
}

#[test]
fn json_keeps_a_byte_order_mark_within_a_text() {
    let account = with_text_in_every_field("\u{feff}a\\\u{feff}b");
    let reimported = TestAccount::with("a", account.export(Export::Json));
    assert_eq!(reimported.items()[0].title, "\u{feff}a\\\u{feff}b");
    assert_eq!(reimported.items(), account.items());
    assert_eq!(reimported.export(Export::Json), account.export(Export::Json));
}

#[test]
fn no_text_can_add_a_line_to_a_calendar() {
    let export =
        with_text_in_every_field(&format!("{}\r\nEND:VTODO\rATTACH:x\nURL:y", "é".repeat(60)))
            .export(Export::Ics);
    let lines: Vec<_> = export.split("\r\n").collect();
    assert!(lines.iter().all(|line| line.len() <= 75 && !line.contains(['\r', '\n'])));
    let starting = |start| lines.iter().filter(|line| line.starts_with(start)).count();
    assert_eq!(["END:VTODO", "ATTACH", "URL"].map(starting), [1, 0, 0]);
}

/// `e2e/tests/transfer.spec.js` holds ical.js, given our export, to the same list.
#[test]
fn the_awkward_repeats_give_their_occurrences() {
    let account = TestAccount::with("a", include_str!("fixtures/repeats.json"));
    let expected: Vec<_> = include_str!("fixtures/repeats.txt").lines().collect();
    assert!(!expected.is_empty());
    for account in [&account, &TestAccount::with("a", account.export(Export::Ics))] {
        assert_eq!(account.agenda(date(2027, 1, 1), date(2033, 1, 1)), expected);
    }
}
