//! Files made of tiny values, each of which would take far more memory than its text.

use planner::transfer::{Answers, Refusal, read};

use crate::{TestAccount, exports, file, files::zipped, now};

fn refusal(bytes: impl AsRef<[u8]>) -> Option<Refusal> {
    read(&[file("a", bytes)], &Answers::default(), &now()).err()
}

#[test]
fn json_is_refused_before_it_is_parsed() {
    // Each is cut short, so a reader that parsed it first would call it damaged.
    let values = "[".repeat(6_000_001);
    for start in ["[", r#"{"kind":"tasks#tasks","a":"#, r#"{"format":"hushday","version":1,"a":"#] {
        let text = format!("{start}{{\"a\\\"\":{values}");
        assert_eq!(refusal(text), Some(Refusal::TooManyValues), "{start}");
    }
}

#[test]
fn an_array_of_numbers_is_no_table() {
    let zeros = format!("[{}0]", "0,".repeat(5_000));
    assert!(refusal(zeros).unwrap().to_string().contains("neither"));
    assert_eq!(TestAccount::with("a", "[1] Title\nSkate").preview.formats, ["CSV"]);
}

#[test]
fn what_is_no_task_or_list_counts_against_the_limit() {
    let zeros = "0,".repeat(100_000);
    for kind in ["tasks#tasks", "tasks#taskLists"] {
        let text = format!(r#"{{"kind":"{kind}","items":[{zeros}0]}}"#);
        assert_eq!(refusal(text), Some(Refusal::TooMany));
    }
}

#[test]
fn an_entry_that_is_full_of_values_costs_itself() {
    let zeros = format!("[{}0]", "0,".repeat(100_000));
    let tasks = format!(r#"{{"title":"a","b":{zeros}}},{{"title":"b"}}"#);
    let account = TestAccount::with("a", format!(r#"{{"kind":"tasks#tasks","items":[{tasks}]}}"#));
    assert_eq!((account.lines(), account.warned_lines()), (vec!["b".into()], vec![1]));

    let account = TestAccount::with("a", exports::JSON.replace("\"from a later release\"", &zeros));
    assert_eq!(account.items().len(), 3);
}

#[test]
fn a_cell_or_a_line_cannot_be_split_without_end() {
    let pieces = ";".repeat(3_000_001);
    for text in
        [format!("Title,Tags\na,{pieces}"), format!("BEGIN:VTODO\nRRULE:{pieces}\nEND:VTODO")]
    {
        assert_eq!(refusal(text), Some(Refusal::TooManyValues));
    }
}

#[test]
fn a_calendar_cannot_have_lines_without_end() {
    let text = format!("BEGIN:VTODO\n{}END:VTODO", "a\n".repeat(3_000_000));
    assert_eq!(refusal(text), Some(Refusal::TooManyValues));
}

#[test]
fn the_files_of_an_import_share_one_budget_for_values() {
    // All but 1,000 of it.
    let most = file("a", format!("{{{}", ",".repeat(5_999_000)));
    let many = |part: &str| part.repeat(1_001);
    for text in [
        format!("Title\n{}", many("a\n")),
        format!("Title,Tags\na,{}", many("t;")),
        format!("Title,Checklist\na,\"{}\"", many("t\n")),
        format!("BEGIN:VTODO\nCATEGORIES:{}\nEND:VTODO", many("t,")),
        format!("BEGIN:VTODO\n{}END:VTODO", "fault\n".repeat(200)),
    ] {
        let files = [most.clone(), file("b", &text)];
        assert_eq!(read(&files, &Answers::default(), &now()).err(), Some(Refusal::TooManyValues));
        assert_eq!(refusal(text), None);
    }
}

#[test]
fn blank_rows_keep_the_lines_numbered() {
    let account =
        TestAccount::with("a", "\n\nTitle,Notes\n,,\n \n\"\",\"\"\n\"\"\n\"\",b\n\"open,c");
    assert_eq!((account.items().len(), account.warned_lines()), (1, vec![9]));
}

#[test]
fn an_archive_is_refused_before_its_directory_is_built() {
    let records = [b"PK\x03\x04".to_vec(), b"PK\x01\x02".repeat(50_001)].concat();
    assert!(refusal(records).unwrap().to_string().contains("10,000 files"));
}

#[test]
fn the_entries_of_an_archive_cannot_overlap() {
    let numbers: String = (0..2_000).map(|n| format!("{n}\n")).collect();
    let mut archive = zipped(&[("a.csv", format!("Title\n{numbers}").as_bytes()), ("b.csv", b"")]);
    let records = archive.windows(4).enumerate().filter(|(_, bytes)| bytes == b"PK\x01\x02");
    let [first, second] = records.map(|(at, _)| at).collect::<Vec<_>>()[..] else { panic!() };
    // The second record now describes the first file, under its own name.
    archive.copy_within(first..first + 46, second);
    assert!(refusal(archive).unwrap().to_string().contains("damaged"));
}
