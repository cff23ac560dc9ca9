//! Files that other programs wrote, in the folder that `HUSHDAY_CORPUS` names.
//!
//! `docs/import-export.md` says what it holds. Without the folder, these tests report a skip.

use std::{
    env, fs,
    io::{Write, stderr},
    path::{Path, PathBuf},
};

use planner::{
    item::{Priority, Reminder},
    transfer::{Answers, Export},
};
use serde_json::Value;

use crate::{TestAccount, file};

/// The corpus, or `None` after reporting a skip.
fn corpus() -> Option<PathBuf> {
    let fallback = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus");
    let root = env::var_os("HUSHDAY_CORPUS").map_or(fallback, PathBuf::from);
    if !root.exists() {
        // Unlike `eprintln!`, this shows when the test passes.
        stderr().write_all(b"SKIPPED: no corpus. Set HUSHDAY_CORPUS to its folder.\n").unwrap();
        return None;
    }
    Some(root)
}

/// The files with `extension` in `folder`, of which there must be some.
fn paths(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    assert!(!paths.is_empty(), "{folder:?} holds no .{extension} file");
    paths.sort();
    paths
}

fn bytes(path: &Path) -> Vec<u8> {
    fs::read(path).unwrap_or_else(|error| panic!("{path:?}: {error}"))
}

fn open(path: &Path) -> TestAccount {
    let account = TestAccount::with(path.file_name().unwrap().to_str().unwrap(), bytes(path));
    assert!(!account.items().is_empty(), "{path:?} gives no items");
    account
}

#[test]
fn calendars_give_their_occurrences_before_and_after_an_export() {
    let Some(root) = corpus() else { return };
    for path in paths(&root.join("events"), "ics") {
        let expected: Value =
            serde_json::from_slice(&bytes(&path.with_extension("expected.json"))).unwrap();
        assert_eq!(expected["zone"], "Europe/Oslo");
        let [from, to] = ["from", "to"].map(|end| expected[end].as_str().unwrap().parse().unwrap());
        let line = |occurrence: &Value| {
            ["start", "title"].map(|name| occurrence[name].as_str().unwrap()).join(" ")
        };
        let expected: Vec<_> =
            expected["occurrences"].as_array().unwrap().iter().map(line).collect();
        assert!(!expected.is_empty(), "{path:?} expects no occurrences");
        let account = open(&path);
        assert_eq!(account.agenda(from, to), expected, "{path:?}");
        assert_eq!(account.preview.warnings, [], "{path:?}");
        for kind in [Export::Json, Export::Ics] {
            let again = TestAccount::with("export", account.export(kind));
            assert_eq!(again.agenda(from, to), expected, "{path:?} through {kind:?}");
        }
    }
}

#[test]
fn a_second_import_adds_nothing() {
    let Some(root) = corpus() else { return };
    let folders = [("events", "ics"), ("todos", "ics"), ("csv", "csv")];
    for path in folders.into_iter().flat_map(|(name, extension)| paths(&root.join(name), extension))
    {
        let mut account = open(&path);
        let same = file(path.file_name().unwrap().to_str().unwrap(), bytes(&path));
        assert_eq!(account.import(&[same], &Answers::default()), Ok(vec![]), "{path:?}");
        assert_eq!(account.preview.known, account.items().len());
    }
}

#[test]
fn to_dos_have_their_values() {
    let Some(root) = corpus() else { return };
    for path in paths(&root.join("todos"), "ics") {
        let account = open(&path);
        assert!(!account.items()[0].event && account.preview.warnings.is_empty(), "{path:?}");
    }
    let named = |name: &str| open(&root.join(format!("todos/{name}.ics")));

    let timed = named("apple-date_time_reminder");
    assert_eq!(timed.lines(), ["Test | 2022-01-18T23:00[America/Chicago]"]);
    let reminder = Reminder::At("2022-01-19T05:00Z".parse().unwrap());
    assert_eq!(timed.items()[0].reminders, [reminder].into());

    assert_eq!(named("apple-priority_high").items()[0].priority, Some(Priority::High));

    let daily = named("apple-repeat_daily");
    assert_eq!(daily.lines(), ["Test daily | 2018-04-17T14:00[America/Chicago] | FREQ=DAILY"]);
    assert_eq!(daily.items()[0].reminders, [Reminder::Before(0)].into());

    assert_eq!(named("nextcloud-all_day_task").lines(), ["All day task | 2021-02-01"]);

    let changed = named("nextcloud-recurring-with-exceptions");
    assert_eq!(
        changed.agenda("2019-07-14".parse().unwrap(), "2019-07-27".parse().unwrap()),
        ["2019-07-25T10:00 Recurring task 123 this is modified"]
    );

    let french = named("owncloud-french");
    assert_eq!(french.lines(), ["Migrer le blog", "Créer test unitaire erreur ical"]);
    assert_eq!(french.items()[0].done_at, "2013-07-16T08:57:45Z".parse().ok());
    assert!(french.items()[0].tags.contains("projets"));

    assert!(named("synology-complete_with_date_time").items()[0].done_at.is_some());

    let ticked = named("thunderbird-completed_repeating_task");
    let items = ticked.items();
    assert_eq!((items.len(), items[0].completions.len(), items[0].done_at), (1, 1, None));
}

#[test]
fn tables_have_their_values() {
    let Some(root) = corpus() else { return };
    // Each file's numbers of items, done items and warnings, and one of its lines.
    let cases = [
        ("calendar-birthdays", (3, 0, 0), "Ron Weasley birthday | 1980-03-01"),
        ("ticktick-edge-cases", (5, 0, 0), "Ship v2 | 2026-09-01T10:00[America/Vancouver]"),
        ("ticktick-export", (11, 2, 0), "Welcome task | 2023-06-14"),
        (
            "ticktick-space-dates",
            (2, 1, 0),
            "Task with space dates | 2026-02-20T11:00[Europe/Berlin]..2026-02-27T15:59:52[Europe/Berlin]",
        ),
        ("todoist-15-columns", (16, 0, 2), "Pack | 2026-02-01T14:30[Europe/Istanbul]"),
        ("todoist-full-project", (8, 0, 0), "clickable subtask, scheduled | 2027-01-04"),
        ("todoist-unicode-and-quotes", (3, 0, 0), "actually, what happens to a “comma\"?"),
    ];
    for (name, counts, line) in cases {
        let account = open(&root.join(format!("csv/{name}.csv")));
        let done = account.items().iter().filter(|item| item.done_at.is_some()).count();
        assert_eq!((account.items().len(), done, account.preview.warnings.len()), counts, "{name}");
        assert!(account.lines().contains(&line.into()), "{:#?}", account.lines());
    }
}
