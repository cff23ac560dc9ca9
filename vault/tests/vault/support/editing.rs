//! Edits as the app makes them, and what they leave behind.

use planner::{
    change::Change,
    editor::{Editor, Scope},
    id::Id,
    item::Item,
    payload::Payload,
};

use super::{Device, PASSWORD, TestEnv};

impl Device {
    /// Returns what undoes it.
    #[track_caller]
    pub fn edit(&self, act: impl FnOnce(&mut Editor)) -> Change {
        let (now, fresh) = ("2027-01-15T09:00[Europe/Oslo]".parse().unwrap(), self.vault.new_id());
        let change = self.vault.read(|planner| {
            let mut editor = planner.editor(&now, fresh);
            act(&mut editor);
            editor.finish()
        });
        let undo = self.vault.apply(change.unwrap()).unwrap();
        self.browser.settle();
        undo
    }

    #[track_caller]
    pub fn update(&self, id: Id, change: impl FnOnce(&mut Item)) -> Change {
        self.edit(|editor| _ = editor.update(id.into(), Scope::All, change))
    }

    pub fn payload(&self, id: Id) -> Payload {
        let (_, json) = self.vault.payloads().into_iter().find(|(row, _)| *row == id).unwrap();
        Payload::parse(&json).unwrap()
    }

    /// What the account counts against its quota.
    pub fn used_bytes(&self) -> u64 {
        self.run(self.vault.overview()).unwrap().used_bytes
    }
}

impl TestEnv {
    /// Two devices that both have one item.
    pub fn with_item(title: &str) -> (Self, [Device; 2], Id) {
        let (env, laptop) = Self::new();
        let id = laptop.add(title);
        laptop.sync();
        let phone = env.sign_in(PASSWORD);
        (env, [laptop, phone], id)
    }
}

/// Until each has what the others have.
#[track_caller]
pub fn sync_all(devices: &[&Device]) {
    devices.iter().chain(devices).for_each(|device| device.sync());
}
