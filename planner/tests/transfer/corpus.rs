//! Files that other programs wrote. They lie beside the repository, in `../shared/corpus`.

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

use crate::{Home, file};

/// The files in a folder of the corpus, or none, with a note, where it is absent.
pub fn paths(folder: &str) -> Vec<PathBuf> {
    let beside = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus");
    let root = env::var_os("HUSHDAY_CORPUS").map_or(beside, PathBuf::from);
    let Ok(entries) = fs::read_dir(root.join(folder)) else {
        // Unlike `eprintln!`, this shows when the test passes.
        let note = format!("SKIPPED: ../shared/corpus/{folder} is absent\n");
        stderr().write_all(note.as_bytes()).unwrap();
        return Vec::new();
    };
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension != "json"));
    paths.sort();
    paths
}

fn open(path: &Path) -> Home {
    Home::with(path.file_name().unwrap().to_str().unwrap(), fs::read(path).unwrap())
}

#[test]
fn calendars_give_their_occurrences_before_and_after_an_export() {
    for path in paths("events") {
        let expected: Value =
            serde_json::from_slice(&fs::read(path.with_extension("expected.json")).unwrap())
                .unwrap();
        assert_eq!(expected["zone"], "Europe/Oslo");
        let [from, to] = ["from", "to"].map(|end| expected[end].as_str().unwrap().parse().unwrap());
        let line =
            |one: &Value| ["start", "title"].map(|name| one[name].as_str().unwrap()).join(" ");
        let expected: Vec<_> =
            expected["occurrences"].as_array().unwrap().iter().map(line).collect();
        let home = open(&path);
        assert_eq!(home.agenda(from, to), expected, "{path:?}");
        assert_eq!(home.preview.warnings, [], "{path:?}");
        for kind in [Export::Json, Export::Ics] {
            let again = Home::with("export", home.export(kind));
            assert_eq!(again.agenda(from, to), expected, "{path:?} through {kind:?}");
        }
    }
}

#[test]
fn a_second_import_adds_nothing() {
    for path in ["events", "todos", "csv"].into_iter().flat_map(paths) {
        let mut home = open(&path);
        let same = file(path.file_name().unwrap().to_str().unwrap(), fs::read(&path).unwrap());
        assert_eq!(home.import(&[same], &Answers::default()), Ok(vec![]), "{path:?}");
        assert_eq!(home.preview.known, home.items().len());
    }
}

#[test]
fn to_dos_have_their_values() {
    for path in paths("todos") {
        let home = open(&path);
        let (first, lines) = (home.items()[0], home.lines());
        assert!(!first.event && home.preview.warnings.is_empty());
        match path.file_stem().unwrap().to_str().unwrap() {
            "apple-date_time_reminder" => {
                assert_eq!(lines, ["Test | 2022-01-18T23:00[America/Chicago]"]);
                assert_eq!(
                    first.reminders,
                    [Reminder::At("2022-01-19T05:00Z".parse().unwrap())].into()
                );
            }
            "apple-priority_high" => assert_eq!(first.priority, Some(Priority::High)),
            "apple-repeat_daily" => {
                assert_eq!(lines, ["Test daily | 2018-04-17T14:00[America/Chicago] | FREQ=DAILY"]);
                assert_eq!(first.reminders, [Reminder::Before(0)].into());
            }
            "nextcloud-all_day_task" => assert_eq!(lines, ["All day task | 2021-02-01"]),
            "nextcloud-recurring-with-exceptions" => assert_eq!(
                home.agenda("2019-07-14".parse().unwrap(), "2019-07-27".parse().unwrap()),
                ["2019-07-25T10:00 Recurring task 123 this is modified"]
            ),
            "owncloud-french" => {
                assert_eq!(lines, ["Migrer le blog", "Créer test unitaire erreur ical"]);
                assert_eq!(first.done_at, "2013-07-16T08:57:45Z".parse().ok());
                assert!(first.tags.contains("projets"));
            }
            "synology-complete_with_date_time" => assert!(first.done_at.is_some()),
            "thunderbird-completed_repeating_task" => {
                assert_eq!((lines.len(), first.completions.len(), first.done_at), (1, 1, None));
            }
            _ => {}
        }
    }
}

#[test]
fn tables_have_their_values() {
    for path in paths("csv") {
        let home = open(&path);
        let done = home.items().iter().filter(|item| item.done_at.is_some()).count();
        let (counts, line) = match path.file_stem().unwrap().to_str().unwrap() {
            "calendar-birthdays" => ((3, 0, 0), "Ron Weasley birthday | 1980-03-01"),
            "ticktick-edge-cases" => ((5, 0, 0), "Ship v2 | 2026-09-01T10:00[America/Vancouver]"),
            "ticktick-export" => ((11, 2, 0), "Welcome task | 2023-06-14"),
            "ticktick-space-dates" => (
                (2, 1, 0),
                "Task with space dates | 2026-02-20T11:00[Europe/Berlin]..2026-02-27T15:59:52[Europe/Berlin]",
            ),
            "todoist-15-columns" => ((16, 0, 2), "Pack | 2026-02-01T14:30[Europe/Istanbul]"),
            "todoist-full-project" => ((8, 0, 0), "clickable subtask, scheduled | 2027-01-04"),
            "todoist-unicode-and-quotes" => ((3, 0, 0), "actually, what happens to a “comma\"?"),
            _ => continue,
        };
        assert_eq!((home.items().len(), done, home.preview.warnings.len()), counts, "{path:?}");
        assert!(home.lines().contains(&line.into()), "{:#?}", home.lines());
    }
}
