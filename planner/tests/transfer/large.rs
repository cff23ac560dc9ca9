//! Whatever the app exports, it imports: also past the limits on other files and on editing.

use jiff::{ToSpan, civil::date};
use planner::{
    change::Edit,
    id::Id,
    item::Item,
    transfer::{
        Answers, Export, Exporter, MAX_BYTES, MAX_EXPORT_BYTES, MAX_ITEMS, Refusal, check_size,
        read,
    },
};
use serde_json::json;

use crate::{TestAccount, exports, file, now};

const KINDS: [Export; 3] = [Export::Json, Export::Ics, Export::Csv];
const X: Id = Id([1; 16]);

fn id(number: usize) -> Id {
    Id((number as u128).to_be_bytes())
}

/// The export of `count` copies of `edit`'s item. Storing them all would take far longer.
fn export_of_copies(kind: Export, edit: Edit, count: usize) -> String {
    let mut account = TestAccount::default();
    account.apply(&edit);
    let export = account.export(kind);
    let (start, end, separator) = match kind {
        Export::Json => (export.find("\n{\"").unwrap(), export.rfind("\n],").unwrap(), ","),
        Export::Ics => {
            (export.find("BEGIN:VTODO").unwrap(), export.find("END:VCALENDAR").unwrap(), "")
        }
        Export::Csv => (export.find('\n').unwrap() + 1, export.len(), ""),
    };
    let pieces: Vec<_> = export[start..end].split(&X.to_string()).collect();
    let copies: Vec<_> = (0..count).map(|number| pieces.join(&id(number).to_string())).collect();
    [&export[..start], &copies.join(separator), &export[end..]].concat()
}

#[test]
fn our_exports_import_past_the_limit_on_items() {
    let export =
        |kind, count| file("a", export_of_copies(kind, Edit::new(X).set("title", "a"), count));
    // The files share the limit. A table is slow to read, so it only adds the last few.
    for (kind, count) in [(Export::Json, MAX_ITEMS + 1), (Export::Ics, MAX_ITEMS + 1)] {
        let files = [export(kind, count), export(Export::Csv, 2)];
        let import = read(&files, &Answers::default(), &now()).unwrap();
        assert_eq!(import.items().count(), count + 2);
    }
}

#[test]
fn only_our_exports_may_be_past_the_limit_on_bytes() {
    let size = |start: &str, length: usize| check_size([(start.as_bytes(), length as u64)]);
    let account = TestAccount::with("a", exports::JSON);
    let today = KINDS.map(|kind| account.export(kind));
    let released = [exports::JSON, exports::ICS, exports::CSV, "hushday-export\u{1}"];
    for start in today.iter().map(String::as_str).chain(released) {
        assert_eq!(size(start, MAX_EXPORT_BYTES), Ok(()));
        assert_eq!(size(start, MAX_EXPORT_BYTES + 1), Err(Refusal::ExportsTooLarge));
    }
    for start in crate::files::SAMPLES {
        assert_eq!(size(start, MAX_BYTES + 1), Err(Refusal::TooLarge));
    }
}

#[test]
fn a_large_calendar_keeps_its_series_whole_and_its_lines_numbered() {
    let series = Edit::new(X).set("title", "a").set("notes", "n".repeat(30_000));
    let series =
        series.set("scheduled_at", "2027-01-01T10:00[Europe/Oslo]").set("repeat", "FREQ=DAILY");
    let ticked =
        (1..=9).fold(series, |edit, day| edit.set(format!("done/2027010{day}"), 30_000_000));
    let text = export_of_copies(Export::Ics, ticked, 30);
    let text =
        text.replace("END:VTODO\r\nEND:VCALENDAR", "ATTACH:data:a\r\nEND:VTODO\r\nEND:VCALENDAR");
    let account = TestAccount::with("a", &text);
    assert_eq!(
        account.items().iter().map(|item| item.completions.len()).collect::<Vec<_>>(),
        [9; 30]
    );
    assert_eq!(account.warned_lines(), [text.lines().count() - 2]);
}

#[test]
fn a_large_account_is_saved_as_files_that_each_import() {
    let mut account = TestAccount::with("a", exports::JSON);
    account.apply(&Edit::new(id(1)).set("kind", "habit"));
    for (kind, count) in KINDS.into_iter().zip([6, 3, 3]) {
        let whole = account.exported_files(Exporter::new(kind));
        let parts = account.exported_files(Exporter::new(kind).with_file_bytes(1));
        assert_eq!((whole.len(), parts.len()), (1, count), "{kind:?}");
        let (mut at_once, mut by_parts) = <(TestAccount, TestAccount)>::default();
        at_once.import(&whole, &Answers::default()).unwrap();
        for part in parts.into_iter().rev() {
            by_parts.import(&[part], &Answers::default()).unwrap();
        }
        let content = |account: &TestAccount| {
            let mut items: Vec<_> = account.items().into_iter().cloned().collect();
            items.iter_mut().for_each(|item| item.order.clear());
            items.sort_by(|a, b| a.title.cmp(&b.title));
            (items, account.payloads.len())
        };
        assert!(at_once.items().len() >= 3, "{kind:?}");
        assert_eq!(content(&by_parts), content(&at_once), "{kind:?}");
    }
    assert_eq!(TestAccount::default().exported_files(Exporter::new(Export::Csv)).len(), 1);
}

#[test]
fn an_item_past_the_limits_on_editing_comes_back_uncut() {
    let tags = (0..80).map(|n| format!("t{n}")).collect();
    let mut item =
        Item { title: "t".repeat(1_500), notes: "n".repeat(90_000), tags, ..Item::default() };
    (0..500).for_each(|n| item.push_step(format!("Step {n}"), n % 2 == 0));
    let mut account = TestAccount::default();
    account.apply(&item.to_edit(X));
    for kind in KINDS {
        let reimported = TestAccount::with("a", account.export(kind));
        let kept = Item {
            uid: None,
            created_at: None,
            order: String::new(),
            ..reimported.items()[0].clone()
        };
        assert!(kept == item && reimported.preview.warnings.is_empty(), "{kind:?}");
    }
}

#[test]
fn an_item_that_a_merge_made_too_large_for_a_row_is_continued_in_others() {
    let step = |n: usize| format!("{n:03}{}", "x".repeat(990));
    let mut edit = Edit::new(X).set("title", "Move").set("notes", "n".repeat(60_000));
    for n in 0..400 {
        edit =
            edit.set(format!("checklist/k{n:03}"), step(n)).set(format!("checked/k{n:03}"), true);
    }
    for n in 0..4 {
        let lost = json!({"field": "notes", "text": "c".repeat(60_000), "at": n});
        edit = edit.set(format!("conflicts/{n}"), lost);
    }
    let mut account = TestAccount::default();
    account.apply(&edit);
    for kind in KINDS {
        let (files, mut reimported) =
            (account.exported_files(Exporter::new(kind)), TestAccount::default());
        reimported.import(&files, &Answers::default()).unwrap();
        assert!(
            reimported.payloads.values().all(|row| row.to_bytes().len() <= 256 * 1024),
            "{kind:?}"
        );
        let items = reimported.items();
        assert_eq!((items[0].notes.len(), &*items[1].title), (60_000, "Move (continued)"));
        assert_eq!((reimported.preview.tasks, reimported.preview.warnings.len()), (items.len(), 1));
        let steps = items.iter().flat_map(|item| &item.checklist).filter(|step| step.done);
        let mut steps: Vec<_> = steps.map(|step| step.text.clone()).collect();
        steps.sort();
        assert!(steps.into_iter().eq((0..400).map(step)), "{kind:?}");
        let conflicts: usize = items.iter().map(|item| item.conflicts.len()).sum();
        assert_eq!(conflicts, if kind == Export::Json { 4 } else { 0 });
        assert_eq!(reimported.import(&files, &Answers::default()), Ok(vec![]), "{kind:?}");
    }
}

#[test]
fn our_calendar_imports_whatever_its_rules_cost() {
    let series = |n| {
        Edit::new(id(n))
            .set("title", "a")
            .set("event", true)
            .set("scheduled_at", "2027-01-01T10:00")
    };
    let mut account = TestAccount::default();
    for n in 0..2 {
        account.apply(&series(n).set("repeat", "FREQ=SECONDLY;INTERVAL=1800;BYMINUTE=0,30"));
    }
    let reimported = TestAccount::with("a", account.export(Export::Ics));
    let day = date(2027, 1, 2);
    assert!(!account.agenda(day, day + 1.day()).is_empty());
    assert_eq!(reimported.agenda(day, day + 1.day()), account.agenda(day, day + 1.day()));
}

#[test]
fn no_text_makes_our_table_look_like_another_file() {
    for notes in ["a\nBEGIN:VEVENT\nb", &format!("{}b", "a\u{1}".repeat(100))] {
        let mut account = TestAccount::default();
        account.apply(&Edit::new(X).set("title", "Note").set("notes", notes));
        assert_eq!(TestAccount::with("a", account.export(Export::Csv)).lines(), ["Note"]);
    }
}
