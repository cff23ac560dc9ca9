//! A tab that is frozen in the middle of a sync loses the lock, and wakes believing that it has it.

use std::rc::Rc;

use planner::{change::Edit, id::Id, item::Visibility};
use simulation::{Browser, Model, World};
use vault::{SharedQuery, Summary, Vault};

use crate::support::*;

#[derive(Debug, Clone, Copy)]
struct Case {
    /// Whether the sync that is interrupted is the device's first, which fetches everything.
    first_sync: bool,
    /// Rows whose ids come before those of the edited ones.
    other_rows: u128,
    frozen_after_steps: usize,
    /// How many steps the woken tab takes before it hears what the other has stored.
    hears_after_steps: usize,
}

fn set(vault: &Vault, id: Id, path: &str, value: &str) {
    vault.apply(vec![Edit::new(id).set(path, value)]).unwrap();
}

fn take_steps(browser: &Browser, steps: usize) {
    for _ in (0..steps).take_while(|_| browser.task_count() > 0) {
        browser.step(0);
    }
}

fn start_sync(browser: &Browser, tab: usize, vault: &Vault) {
    let vault = vault.clone();
    browser.spawn(tab, async move { _ = vault.sync().await });
}

/// Returns whether the sync was still under way when the tab froze.
fn play(case: Case) -> bool {
    let (world, server) = (World::new(1), Rc::new(Model::new(1000)));
    let (phone, laptop) = (Browser::new(&world, server.clone()), Browser::new(&world, server));
    let (remote, _) = phone.sign_up(EMAIL, PASSWORD);
    let [common, from_phone, from_frozen, from_other] = [(); 4].map(|()| remote.new_id());
    set(&remote, common, "title", "Skate");
    (0..case.other_rows).for_each(|row| set(&remote, Id(row.to_be_bytes()), "title", "Other"));
    assert!(phone.run(remote.sync()));
    let frozen = laptop.run(laptop.gate(0).sign_in(EMAIL, PASSWORD, None)).unwrap();
    assert!(case.first_sync || laptop.run(frozen.sync()));
    let other = laptop.run(laptop.gate(1).unlock(PASSWORD, None)).unwrap();

    set(&remote, from_phone, "title", "From the phone");
    assert!(phone.run(remote.sync()));
    set(&frozen, from_frozen, "title", "From the frozen tab");
    set(&frozen, common, "notes", "Bring gloves");
    frozen.share(from_frozen, Visibility::Semi).unwrap();
    laptop.settle();
    start_sync(&laptop, 0, &frozen);
    take_steps(&laptop, case.frozen_after_steps);
    let interrupted = laptop.is_busy(0);

    laptop.freeze(0, || {
        assert!(laptop.run(other.sync()), "{case:?}");
        world.pass(1000);
        set(&other, from_other, "title", "From the other tab");
        set(&other, from_phone, "title", "Renamed");
        set(&other, common, "loc_label", "North shore");
        other.share(from_frozen, Visibility::Private).unwrap();
        assert!(laptop.run(other.sync()), "{case:?}");
        set(&other, from_other, "notes", "Still waiting");
        laptop.settle();
        if case.hears_after_steps == 0 {
            // The other tab's message is handled before the server's answer.
            let frozen = frozen.clone();
            laptop.spawn(0, async move { frozen.catch_up().await });
            take_steps(&laptop, 20);
        }
    });
    start_sync(&laptop, 1, &other);
    take_steps(&laptop, case.hears_after_steps);
    laptop.run(frozen.catch_up());

    for (browser, vault) in [(&laptop, &frozen), (&laptop, &other), (&phone, &remote)] {
        assert_eq!(vault.status().problem, None, "{case:?}");
        assert!(browser.run(vault.sync()), "{case:?}");
    }
    let reopened = laptop.run(laptop.gate(2).unlock(PASSWORD, None)).unwrap();
    for vault in [&frozen, &other, &remote, &reopened] {
        let status = vault.status();
        assert_eq!((status.summary(), status.notices()), (Summary::Saved, vec![]), "{case:?}");
        let items = [common, from_phone, from_frozen, from_other].map(|id| {
            let item = vault.read(|planner| planner.item(id).cloned()).unwrap();
            format!("{}, {}, {} conflicts", item.title, item.notes, item.conflicts.len())
        });
        let written = [
            "Skate, Bring gloves, 0 conflicts",
            "Renamed, , 0 conflicts",
            "From the frozen tab, , 0 conflicts",
            "From the other tab, Still waiting, 0 conflicts",
        ];
        assert_eq!(items, written, "{case:?}");
        let payloads = vault.payloads();
        assert_eq!(payloads, other.payloads(), "{case:?}");
    }
    let mine = SharedQuery { mine: true, ..SharedQuery::default() };
    assert_eq!(phone.run(remote.shared(&mine)).unwrap().activities.len(), 0, "{case:?}");
    interrupted
}

#[test]
fn a_tab_that_wakes_in_the_middle_of_a_sync_loses_no_edit_and_raises_no_alarm() {
    for first_sync in [false, true] {
        for hears_after_steps in [0, 1, 4, 9, 1000] {
            let case = |frozen_after_steps| Case {
                first_sync,
                other_rows: 0,
                frozen_after_steps,
                hears_after_steps,
            };
            let interruptions = (0..).take_while(|steps| play(case(*steps))).count();
            assert!(interruptions > 10, "{interruptions}");
        }
    }
}

/// The vault pauses after every 500 rows that it takes in.
#[test]
fn nor_does_one_that_was_frozen_halfway_through_many_rows() {
    for frozen_after_steps in 5..9 {
        let case =
            Case { first_sync: true, other_rows: 500, frozen_after_steps, hears_after_steps: 0 };
        assert!(play(case));
    }
}
