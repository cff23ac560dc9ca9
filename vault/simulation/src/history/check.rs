//! The checks at the end of a history.

use std::collections::BTreeMap;

use planner::{id::Id, item::Item};
use vault::{SharedQuery, Summary, Vault, copy_of};

use super::{
    Device, History,
    network::Fault,
    person::{self, TabVault},
    themes::End,
};
use crate::Browser;

impl History {
    /// A new device, every tab and every disk hold the same, and that is what the person wrote.
    pub(super) fn check(&self) {
        let (browser, slot) =
            (Browser::new(&self.world, self.network.link(Fault::None)), TabVault::default());
        browser.run(person::open(browser.gate(0), slot.clone()));
        let new_device = slot.get().expect("a new device signs in");
        let status = new_device.status();
        assert_eq!((status.summary(), status.resealing, status.unreadable), (Summary::Saved, 0, 0));

        let mut agreed = items(&new_device);
        self.vaults().for_each(|vault| assert_eq!(items(&vault), agreed, "a tab differs"));
        for Device { browser, tabs, .. } in &self.devices {
            let key = tabs[0].get().unwrap().key_to_keep();
            let reopened = browser.run(browser.gate(0).unlock_kept(&*key)).unwrap();
            assert_eq!(items(&reopened), agreed, "a disk differs");
        }
        let vaults = self.devices.iter().map(|device| device.tabs[0].get().unwrap()).collect();
        let (journal, count) = (&self.journal, &|what, times| self.count(what, times));
        let checked = &|rule| *self.checks.borrow_mut().entry(rule).or_default() += 1;
        let end = End { items: &agreed, vaults, journal, restored: self.restored, count, checked };
        self.themes.iter().for_each(|theme| theme.check(&end));

        agreed.retain(|id, _| self.rows.contains(id));
        self.journal.check(&agreed, self.restored, checked);
        self.count("conflicts kept", agreed.values().map(|item| item.conflicts.len()).sum());

        let mine = SharedQuery { mine: true, ..SharedQuery::default() };
        for copy in browser.run(new_device.shared(&mine)).unwrap().activities {
            let claims =
                |item: &&Item| item.activity_id == Some(Id(copy.id.0)) && item.trashed_at.is_none();
            let item = agreed.values().find(claims).expect("a copy outlives its item");
            assert_eq!(copy_of(item, item.visibility), Ok(copy.activity));
            self.count("shared copies", 1);
        }
    }
}

fn items(vault: &Vault) -> BTreeMap<Id, Item> {
    vault.read(|planner| planner.items().map(|(id, item)| (id, Item::clone(item))).collect())
}
