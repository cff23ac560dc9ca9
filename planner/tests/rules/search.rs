//! Search and its filters.

use planner::{editor::Scope, item::Item, places::Place, search::Query};

use crate::device::*;

fn words(text: &str) -> Query {
    Query { text: text.into(), ..Query::default() }
}

fn find(device: &Device, query: Query) -> String {
    device.show(&Place::Search(query))
}

#[test]
fn every_text_is_searched_without_case_or_accents() {
    let mut device = Device::new();
    let list = Some(device.edit(|editor| editor.add_list("Garden")));
    let mut item = Item {
        list,
        notes: "Ask José\nabout Fußball".into(),
        ..tagged(task("Crème", ""), &["Tromsø"])
    };
    item.location.label = "Łódź 東京タワー".into();
    item.push_step("İstanbul’s ΟΔΟΣ", false);
    device.add(item);
    device.add(task("Other", ""));
    for text in [
        "creme",
        "CRE\u{300}ME",
        "jose",
        "ball",
        "fussb",
        "#tromso",
        "lodz",
        "京タ",
        "istanbul's",
        "οδός",
        "gard",
        " about  crè ",
    ] {
        assert_eq!(find(&device, words(text)), "Crème", "{text}");
    }
    for text in ["", " ", "creme other", "#creme", "joseabout"] {
        assert_eq!(find(&device, words(text)), "", "{text}");
    }
}

#[test]
fn titles_come_first_and_what_is_over_comes_last() {
    let mut device = Device::new();
    device.add(Item { notes: "ski".into(), ..task("Notes", "2027-01-13") });
    device.add(task("SkiSomeday", ""));
    device.add(event("SkiSoon", "2027-01-14"));
    device.add(event("SkiPassed", "2027-01-12"));
    device.add(repeating(event("SkiEnded", "2026-01-12"), "FREQ=DAILY;COUNT=2"));
    let (done, binned) = (device.add(task("SkiDone", "")), device.add(task("SkiBinned", "")));
    assert!(device.planner.prepare_search(&device.now));
    device.complete(done);
    device.edit(|editor| editor.trash(binned.into(), Scope::All));
    assert_eq!(
        find(&device, words("ski")),
        "SkiSoon SkiSomeday Notes [Finished] SkiDone SkiPassed SkiEnded [Trash] SkiBinned"
    );
}

#[test]
fn filters_narrow_by_tag_list_date_and_done() {
    let mut device = Device::new();
    let list = Some(device.edit(|editor| editor.add_list("Home")));
    device.add(Item { list, ..task("Listed", "2027-02-01..2027-02-03") });
    device.add(Item { deadline: Some(day("2027-02-02")), ..tagged(task("Tagged", ""), &["x"]) });
    let weekly = device.add(repeating(task("Weekly", "2027-01-12"), "FREQ=WEEKLY"));
    device.complete(weekly);
    let none = Query::default;
    assert_eq!(find(&device, Query { list, ..none() }), "Listed");
    assert_eq!(find(&device, Query { tag: Some("x".into()), ..none() }), "Tagged");
    assert_eq!(find(&device, Query { tag: Some("x".into()), ..words("listed") }), "");
    assert_eq!(
        device.entries(&Place::Search(Query { done: Some(true), ..none() })),
        [on(weekly, "2027-01-12")]
    );
    assert_eq!(find(&device, Query { done: Some(false), ..none() }), "Weekly Listed Tagged");
    let on_day = |text| Query { from: Some(day(text)), until: Some(day(text)), ..none() };
    assert_eq!(find(&device, on_day("2027-02-02")), "Weekly Listed Tagged");
    assert_eq!(device.entries(&Place::Search(on_day("2027-02-09"))), [on(weekly, "2027-02-09")]);
    assert_eq!(find(&device, on_day("2027-02-04")), "");
}

#[test]
fn an_occurrence_is_found_by_its_own_text() {
    let mut device = Device::new();
    let id = device.add(repeating(event("Choir", "2027-01-14"), "FREQ=WEEKLY"));
    device.update(on(id, "2027-01-14"), Scope::This, |item, _| item.notes = "Bring cake".into());
    device.update(on(id, "2027-03-04"), Scope::This, |item, _| item.title = "Concert".into());
    assert_eq!(device.entries(&Place::Search(words("concert"))), [on(id, "2027-03-04")]);
    assert_eq!(device.entries(&Place::Search(words("choir"))), [on(id, "2027-01-14")]);
}
