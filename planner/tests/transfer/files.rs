//! Encodings, archives, limits, and importing twice.

use std::io::{Cursor, Write};

use planner::{
    id::Id,
    transfer::{Answers, MAX_BYTES, MAX_ITEMS, Refusal, read},
};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

use crate::{TestAccount, calendars, file, now, tables, tasks};

pub const SAMPLES: [&str; 5] =
    [calendars::SAMPLE, tables::OUTLOOK, tasks::TODOIST, tasks::TICKTICK, tasks::GOOGLE];

pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
        zip.start_file(*name, options).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn refusal(bytes: impl AsRef<[u8]>) -> Refusal {
    read(&[file("a", bytes)], &Answers::default(), &now()).unwrap_err()
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let mut in_code_page = 0;
    for sample in SAMPLES {
        assert!(!TestAccount::with("a", sample).items().is_empty());
        let marked = format!("\u{feff}{sample}");
        let wide =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let (western, _, is_lossy) = encoding_rs::WINDOWS_1252.encode(sample);
        in_code_page += usize::from(!is_lossy && !sample.is_ascii());
        let forms: [Vec<u8>; 7] = [
            wide(&marked, u16::to_le_bytes),
            wide(&marked, u16::to_be_bytes),
            wide(sample, u16::to_le_bytes),
            sample.replace('\n', "\r\n").into(),
            sample.replace('\n', "\r").into(),
            if is_lossy { sample.into() } else { western.into() },
            marked.into(),
        ];
        for (at, form) in forms.iter().enumerate() {
            assert_eq!(
                TestAccount::with("a", form).items(),
                TestAccount::with("a", sample).items(),
                "{at}"
            );
        }
    }
    assert!(in_code_page > 0);
}

#[test]
fn a_code_page_is_guessed_and_can_be_chosen() {
    let russian = encoding_rs::WINDOWS_1251.encode("Title\nПозвонить маме и купить молоко").0;
    let account = TestAccount::with("a.csv", &russian);
    assert_eq!(account.lines(), ["Позвонить маме и купить молоко"]);
    assert_eq!(
        (account.warned_lines(), account.preview.encoding),
        (vec![0], Some("windows-1251".into()))
    );
    let answers = Answers { encoding: Some("macintosh".into()), ..Answers::default() };
    assert_eq!(TestAccount::with_answers("a.csv", b"Title\nCaf\x8e", &answers).lines(), ["Café"]);
}

#[test]
fn an_archive_gives_all_its_files_and_a_bad_one_costs_itself() {
    let inner = zipped(&[("club.ics", calendars::SAMPLE.as_bytes())]);
    let account = TestAccount::with(
        "takeout.zip",
        zipped(&[
            ("Takeout/archive_browser.html", b"<html></html>"),
            ("Takeout/Calendar/inner.zip", &inner),
            ("Takeout/Tasks/Tasks.json", tasks::GOOGLE.as_bytes()),
            ("Takeout/broken.json", b"{"),
            ("__MACOSX/._Home.csv", b"\0\0\0"),
            ("Home [1].CSV", tasks::TODOIST.as_bytes()),
        ]),
    );
    assert_eq!(account.preview.formats, ["iCalendar", "Google Tasks", "Todoist"]);
    assert_eq!((account.preview.events, account.preview.tasks, account.preview.lists), (3, 9, 3));
    let whole_files = account.preview.warnings.iter().filter(|warning| warning.line.is_none());
    assert_eq!(
        whole_files.map(|warning| &warning.file).collect::<Vec<_>>(),
        ["Takeout/broken.json"]
    );
}

#[test]
fn other_files_are_refused_with_the_cause() {
    let cases: [(&[u8], &str); 9] = [
        (b" \r\n", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0", "not a text file"),
        (b"<!doctype html><p>Sign in</p>", "web page"),
        (b"{\"kind\": ", "line 1"),
        (b"[{\"title\": \"a\"}]", "neither"),
        (b"{\"format\": \"hushday\", \"version\": 2}", "newer"),
        (b"PK\x03\x04 and no more", "damaged"),
        (&zipped(&[("[Content_Types].xml", b"")]), "Save it as CSV"),
        (&zipped(&[("photo.jpg", b"")]), "holds no"),
    ];
    for (bytes, cause) in cases {
        assert!(refusal(bytes).to_string().contains(cause), "{}", refusal(bytes));
    }
}

#[test]
fn the_limits_hold_also_inside_an_archive() {
    assert_eq!(refusal(vec![b' '; MAX_BYTES + 1]), Refusal::TooLarge);
    let mut archive = zipped(&[("a.csv", b"Title\na")]);
    let directory = archive.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    archive[directory + 24..][..4].copy_from_slice(&(MAX_BYTES as u32 + 1).to_le_bytes());
    assert_eq!(refusal(archive), Refusal::TooLarge);

    // It says that it holds one byte, and holds more.
    let mut archive = zipped(&[("a.csv", &[b'a'; 100_000])]);
    let directory = archive.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    archive[directory + 24..][..4].copy_from_slice(&1_u32.to_le_bytes());
    assert!(refusal(archive).to_string().contains("damaged"));

    assert_eq!(refusal("BEGIN:VTODO\nEND:VTODO\n".repeat(MAX_ITEMS + 1)), Refusal::TooMany);
    assert_eq!(refusal(format!("Title\n{}", "a\n".repeat(MAX_ITEMS + 1))), Refusal::TooMany);
}

#[test]
fn what_is_past_an_items_limits_goes_into_its_notes() {
    let (title, tags) =
        ("é".repeat(1_200), (0..60).map(|n| format!("t{n:02};")).collect::<String>());
    let account = TestAccount::with(
        "a.csv",
        format!("Title,Tags,Notes\n{title},{tags}\nb,,{}", "é".repeat(40_000)),
    );
    assert!(account.items().iter().all(|item| item.check().is_ok()));
    assert!(
        account.items()[0].notes.contains(&title) && account.items()[0].notes.contains("Tag: t59")
    );
    assert_eq!(account.warned_lines(), [3]);
}

#[test]
fn importing_twice_adds_nothing_until_the_items_are_gone() {
    for sample in SAMPLES {
        let (mut account, files, answers) =
            (TestAccount::default(), [file("a", sample)], Answers::default());
        let undo = account.import(&files, &answers).unwrap();
        let first: Vec<_> = account.items().into_iter().cloned().collect();
        assert!(!first.is_empty());
        assert_eq!(account.import(&files, &answers), Ok(vec![]));

        undo.iter().for_each(|edit| drop(account.apply(edit)));
        assert!(account.items().is_empty() && account.rows.planner().lists().is_empty());
        account.import(&files, &answers).unwrap();
        assert_eq!(account.items(), Vec::from_iter(&first));

        let mut editor = account.rows.planner().editor(&now(), Id([9; 16]));
        account.rows.planner().items().for_each(|(id, _)| editor.delete_for_ever(id));
        account.rows.planner().lists().iter().for_each(|(id, _)| editor.delete_list(*id));
        editor.finish().unwrap().iter().for_each(|edit| drop(account.apply(edit)));
        account.import(&files, &answers).unwrap();
        assert_eq!(account.items(), Vec::from_iter(&first));
        assert_eq!(account.rows.planner().lists().len(), account.preview.lists);
    }
}

#[test]
fn the_ids_of_imported_rows_depend_on_the_accounts_secret() {
    let ids = |secret| {
        let import = read(&[file("a", calendars::SAMPLE)], &Answers::default(), &now()).unwrap();
        let plan = import.plan(&Default::default(), Id([secret; 16]), now().timestamp());
        plan.map(|edit| edit.id).collect::<Vec<_>>()
    };
    assert_eq!(ids(1).len(), 5);
    assert_eq!(ids(1), ids(1));
    assert!(ids(1).iter().all(|id| !ids(2).contains(id)));
}
