//! A browser with one unlocked tab.

use planner::{change::Edit, id::Id, item::Item};
use serde_json::Value;
use simulation::Browser;
use vault::{Problem, Result, Summary, Vault};

pub struct Device {
    pub browser: Browser,
    pub vault: Vault,
}

impl Device {
    pub fn new(browser: Browser, vault: Vault) -> Self {
        Self { browser, vault }
    }

    pub fn run<T>(&self, work: impl Future<Output = T>) -> T {
        self.browser.run(work)
    }

    pub fn add(&self, title: &str) -> Id {
        let id = self.vault.new_id();
        self.set(id, "title", title);
        id
    }

    pub fn add_many(&self, count: usize) -> Vec<Id> {
        let ids: Vec<_> = (0..count).map(|_| self.vault.new_id()).collect();
        let edits = ids.iter().map(|id| Edit::new(*id).set("title", id.to_string())).collect();
        assert_eq!(self.run(self.vault.apply_many(edits, &|_| ())).1, []);
        ids
    }

    /// Edits, and waits for the disk.
    pub fn set(&self, id: Id, path: &str, value: impl Into<Value>) {
        self.vault.apply(vec![Edit::new(id).set(path, value)]).unwrap();
        self.browser.settle();
    }

    #[track_caller]
    pub fn sync(&self) {
        assert_eq!(self.try_sync(), None);
    }

    pub fn try_sync(&self) -> Option<Problem> {
        self.run(self.vault.sync());
        self.vault.status().problem
    }

    pub fn summary(&self) -> Summary {
        self.vault.status().summary()
    }

    pub fn item(&self, id: Id) -> Item {
        self.vault.read(|planner| Item::clone(planner.item(id).unwrap()))
    }

    pub fn titles(&self) -> Vec<String> {
        let mut titles: Vec<_> = self
            .vault
            .read(|planner| planner.items().map(|(_, item)| item.title.clone()).collect());
        titles.sort();
        titles
    }

    /// Ends the tab without warning, and unlocks a new one.
    pub fn reload(&mut self, password: &str) -> Result<()> {
        self.browser.crash(0);
        self.vault = self.run(self.browser.gate(0).unlock(password, None))?;
        Ok(())
    }

    pub fn sign_in_again(&self, password: &str) -> Result<()> {
        self.run(self.vault.sign_in_again(password, None))
    }

    /// Switches to a new key, seals no row again yet, and returns the new recovery code.
    pub fn rotate(&self, password: &str, new_password: &str) -> String {
        let rotation = self.run(self.vault.prepare_rotation(password, new_password)).unwrap();
        self.run(self.vault.rotate(&rotation)).unwrap();
        rotation.code().expose_text().to_string()
    }

    /// All that is on its disk.
    pub fn stored_bytes(&self) -> Vec<u8> {
        let disk = self.browser.disk();
        let header = disk.header.borrow().clone().unwrap_or_default().into_bytes();
        header.into_iter().chain(disk.records.borrow().values().flatten().copied()).collect()
    }
}
