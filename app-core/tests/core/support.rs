//! A device that is signed in to a simulated server.

use std::rc::Rc;

use app_core::editing::Edits;
use jiff::ZonedDateTime;
use planner::{
    editor::{Editor, Scope},
    id::Id,
    item::Item,
};
use simulation::{Browser, Model, World};
use vault::{Vault, ports::Request};

const EMAIL: &str = "ana@example.org";
const PASSWORD: &str = "gravel otter lantern";

/// A time of day, such as "09:30", on the day that all tests play on.
pub fn at(time: &str) -> ZonedDateTime {
    format!("2027-01-15T{time}[Europe/Oslo]").parse().unwrap()
}

pub fn titled(title: &str) -> Item {
    Item { title: title.into(), ..Item::default() }
}

pub struct Device {
    world: World,
    server: Rc<Model>,
    pub browser: Browser,
    pub vault: Vault,
    pub edits: Edits,
}

impl Device {
    /// The first device of a new account.
    pub fn new() -> Self {
        Self::on(Model::new(1000))
    }

    pub fn on(server: Model) -> Self {
        let (world, server) = (World::new(1), Rc::new(server));
        let browser = Browser::new(&world, server.clone());
        let (vault, _) = browser.sign_up(EMAIL, PASSWORD);
        Self::synced(world, server, browser, vault)
    }

    /// Another device of the same account.
    pub fn another(&self) -> Self {
        let browser = Browser::new(&self.world, self.server.clone());
        let vault = browser.run(browser.gate(0).sign_in(EMAIL, PASSWORD, None)).unwrap();
        Self::synced(self.world.clone(), self.server.clone(), browser, vault)
    }

    fn synced(world: World, server: Rc<Model>, browser: Browser, vault: Vault) -> Self {
        let device = Self { world, server, browser, edits: Edits::new(vault.clone()), vault };
        device.sync();
        device
    }

    #[track_caller]
    pub fn sync(&self) {
        assert!(self.browser.run(self.vault.sync()));
    }

    pub fn go_offline(&self) {
        self.browser.connect(Rc::new(|_: &Request, _: &str| None));
    }

    pub fn go_online(&self) {
        self.browser.connect(self.server.clone());
    }

    /// The server no longer knows this device's cookie.
    pub fn lose_session(&self) {
        let server = self.server.clone();
        self.browser.connect(Rc::new(move |request: &Request, _: &str| {
            simulation::Endpoint::answer(&*server, request, "unknown")
        }));
    }

    #[track_caller]
    pub fn edit<T>(&self, label: &str, act: impl FnOnce(&mut Editor) -> T) -> T {
        self.edit_at("08:00", label, act)
    }

    #[track_caller]
    pub fn edit_at<T>(&self, time: &str, label: &str, act: impl FnOnce(&mut Editor) -> T) -> T {
        // So that of two devices' edits, the one that a test makes later wins.
        self.world.pass(1000);
        let (result, change) = self.edits.plan(&at(time), act).unwrap();
        let applying = self.edits.apply(label, change).unwrap();
        assert_eq!(self.browser.run(applying.into_future()), None);
        result
    }

    pub fn add(&self, title: &str) -> Id {
        self.edit("add", |editor| editor.add(titled(title)))
    }

    pub fn rename(&self, id: Id, title: &str) {
        self.edit("rename", |editor| {
            editor.update(id.into(), Scope::All, |item| item.title = title.into())
        });
    }

    pub fn title(&self, id: Id) -> Option<String> {
        self.vault.read(|planner| Some(planner.item(id)?.title.clone()))
    }

    pub fn item_count(&self) -> usize {
        self.vault.read(|planner| planner.items().count())
    }
}
