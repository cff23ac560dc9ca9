//! The typed report and errors, and the English that is made from them.

use planner::{
    change::Edit,
    id::Id,
    transfer::{
        Account, Answers, CodePage, Column, ENCODINGS, Export, File, FileError, Format, Import,
        Plan, ReadError, Refusal, Report, WarningKind, read,
    },
};

use crate::{TestAccount, file, now};

fn plan(files: &[File]) -> Plan {
    let import = Import::read(files, &Answers::default(), &now()).unwrap();
    import.plan(&Account::default(), Id([7; 16]), now().timestamp())
}

#[test]
fn the_preview_is_the_report_in_english() {
    let plan = plan(&[file("a.csv", "Title,,Due\nSkate,x,2027-02-30"), file("b.ics", " ")]);
    let (report, preview) = (plan.report(), &plan.preview);
    assert_eq!(report.formats, [Format::Csv]);
    assert_eq!(preview.formats, ["CSV"]);
    assert_eq!(report.tables[0].names, [Some("Title".into()), None, Some("Due".into())]);
    assert_eq!(preview.tables[0].names, ["Title", "Column 2", "Due"]);

    let kinds: Vec<_> = report.warnings.iter().map(|warning| warning.kind.clone()).collect();
    let cell = WarningKind::InvalidCell { value: "2027-02-30".into(), column: "Due".into() };
    assert_eq!(kinds, [cell, WarningKind::FileSkipped(FileError::Empty)]);
    assert_eq!(
        preview.warnings.iter().map(ToString::to_string).collect::<Vec<_>>(),
        [
            "a.csv, line 2: “2027-02-30” in the column “Due” is not understood. It is kept in the notes.",
            "b.ics: The file is empty."
        ]
    );
    // The browser's worker sends it to the page as JSON.
    let json = serde_json::to_string(report).unwrap();
    assert_eq!(serde_json::from_str::<Report>(&json).unwrap(), *report);
}

#[test]
fn a_warning_about_the_whole_import_names_no_file() {
    let step = |edit: Edit, n| edit.set(format!("checklist/k{n}"), "x".repeat(990));
    let mut account = TestAccount::default();
    account.apply(&(0..400).fold(Edit::new(Id([1; 16])).set("title", "Move"), step));
    let plan = plan(&[file("a", account.export(Export::Json))]);
    let warning = &plan.report().warnings[0];
    assert_eq!(warning.file, None);
    assert_eq!(warning.kind, WarningKind::ItemContinued { title: "Move".into() });
    assert_eq!(plan.preview.warnings[0].file, "This import");
}

#[test]
fn a_refusal_is_the_error_in_english() {
    let files = [file("a", "BEGIN:VCARD")];
    let error = Import::read(&files, &Answers::default(), &now()).unwrap_err();
    assert_eq!(error, ReadError::Unreadable(FileError::Contacts));
    let english = "This file holds contacts. Choose an iCalendar (.ics), CSV, JSON or ZIP file.";
    assert_eq!(error.to_string(), english);
    let refusal = read(&files, &Answers::default(), &now()).unwrap_err();
    assert_eq!(refusal, Refusal::Unreadable(english.into()));
}

#[test]
fn the_menus_have_their_english_names() {
    assert_eq!(
        (Column::ALL[0], Column::ALL[23]),
        ((Column::Title, "Title"), (Column::Ignore, "Leave out"))
    );
    assert_eq!((CodePage::ALL.len(), ENCODINGS[15]), (16, ("Big5", "Traditional Chinese")));
    // A report names the guessed encoding as `encoding_rs` does, and the menu has to match it.
    for label in CodePage::ALL.iter().map(|page| page.label()) {
        assert_eq!(encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().name(), label);
    }
}
