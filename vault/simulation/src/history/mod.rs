//! One seeded history: a person edits on several devices while everything that can fail does.

mod check;
mod erasing;
mod journal;
mod network;
mod person;
mod themes;

use std::{cell::RefCell, collections::BTreeMap, rc::Rc};

use planner::{change::Edit, id::Id, item::Visibility};
use vault::{Problem, Summary, Vault, ports::StoreError};

pub use self::themes::quota_for;
use self::{
    journal::{Field, Journal},
    network::{Fault, Network},
    person::TabVault,
    themes::{Theme, Turn},
};
use crate::{Browser, Server, World};

const YEAR_MS: i64 = 365 * 86_400_000;
const TABS: usize = 2;
/// The rounds of syncing that the devices get to agree, once nothing fails any more.
const ROUNDS: usize = 12;

/// How often each kind of thing happened.
pub type Tally = BTreeMap<&'static str, u64>;

/// What a history that ended well did, and what it proved.
pub struct Report {
    /// What happened.
    pub events: Tally,
    /// How often each rule had a case to check. One history may have none for a rule, so a test
    /// adds these up to show that no rule holds only for want of cases.
    pub checks: Tally,
}

struct Device {
    browser: Browser,
    tabs: [TabVault; TABS],
    skewed: bool,
}

struct History {
    world: World,
    network: Network,
    devices: Vec<Device>,
    rows: Vec<Id>,
    journal: Journal,
    backups: Vec<Box<dyn Fn()>>,
    restored: bool,
    themes: Vec<Box<dyn Theme>>,
    tally: RefCell<Tally>,
    checks: RefCell<Tally>,
}

/// Plays the history of `seed` on a server that has no account yet, and panics if it ends badly.
pub fn play(seed: u64, server: Rc<dyn Server>) -> Tally {
    play_with_report(seed, server, false).events
}

/// As [`play`], and the person also undoes, uses the Trash, meets the limits and signs out, and the
/// browser clears its storage. The server must have the quota that [`quota_for`] gives.
pub fn play_with_themes(seed: u64, server: Rc<dyn Server>) -> Tally {
    play_with_report(seed, server, true).events
}

/// As [`play`] or [`play_with_themes`], and also says what was checked.
pub fn play_with_report(seed: u64, server: Rc<dyn Server>, with_themes: bool) -> Report {
    let themes = if with_themes { themes::for_seed(seed) } else { Vec::new() };
    History::new(seed, server, themes).play()
}

impl History {
    fn new(seed: u64, server: Rc<dyn Server>, mut themes: Vec<Box<dyn Theme>>) -> Self {
        let (world, network) = (World::new(seed), Network::new(server));
        let device = |_| Device {
            browser: Browser::new(&world, network.link(Fault::None)),
            tabs: Default::default(),
            skewed: false,
        };
        let devices: Vec<_> = (0..3 + world.below(2)).map(device).collect();
        let first = devices[0].browser.run(person::sign_up(devices[0].browser.gate(0), seed));
        if !themes.is_empty() {
            themes.iter_mut().for_each(|theme| theme.prepare(&first));
            assert!(devices[0].browser.run(first.sync()));
        }
        for Device { browser, tabs, .. } in &devices {
            browser.run(person::open(browser.gate(0), tabs[0].clone()));
        }
        let rows = (0..1 + world.below(4)).map(|_| first.new_id()).collect();
        let (journal, backups, tally, checks) = Default::default();
        Self {
            world,
            network,
            devices,
            rows,
            journal,
            backups,
            restored: false,
            themes,
            tally,
            checks,
        }
    }

    fn play(mut self) -> Report {
        for _ in 0..20 + self.world.below(80) {
            if !self.themes.is_empty() {
                self.act_on_theme();
            }
            self.act();
        }
        self.converge();
        if !self.themes.is_empty() {
            let vault = self.devices[0].tabs[0].get().unwrap();
            // Or the last edit is merged with what the other tab stored, removed entries and all.
            self.devices[0].browser.run(vault.catch_up());
            self.themes.iter_mut().for_each(|theme| theme.finish(&vault));
            self.converge();
        }
        self.check();
        Report { events: self.tally.take(), checks: self.checks.take() }
    }

    fn act_on_theme(&mut self) {
        self.world.pass(1);
        let (device, tab) = (self.world.below(self.devices.len()), self.world.below(4) / 3);
        let Device { tabs, skewed, .. } = &self.devices[device];
        let Some(vault) = &tabs[tab].get() else { return };
        match self.world.below(100) {
            0..2 => self.sign_out(device, tab),
            2 => self.clear_storage(device, tab),
            3..50 => {
                let (world, journal, skewed) = (&self.world, &mut self.journal, *skewed);
                let chosen = world.below(self.themes.len());
                let turn = &mut Turn { world, vault, tab: (device, tab), skewed, journal };
                if let Some(what) = self.themes[chosen].act(turn) {
                    self.count(what, 1);
                }
            }
            _ => {}
        }
    }

    fn count(&self, what: &'static str, times: usize) {
        *self.tally.borrow_mut().entry(what).or_default() += times as u64;
    }

    /// One thing happens, and then some of the unfinished work advances.
    fn act(&mut self) {
        self.world.pass(1 + self.world.below(3) as u64 * 500);
        let (device, tab) = (self.world.below(self.devices.len()), self.world.below(4) / 3);
        let Device { browser, tabs, .. } = &self.devices[device];
        match (self.world.below(100), tabs[tab].get()) {
            (0..25, _) => self.inject_fault(device, tab),
            (_, None) if browser.is_busy(tab) => {}
            (_, None) => {
                // It may have closed since it was last observed.
                self.journal.forget_tab((device, tab));
                browser.spawn(tab, person::open(browser.gate(tab), tabs[tab].clone()));
            }
            (25..62, Some(vault)) => self.edit(&vault, (device, tab)),
            (62..65, Some(vault)) => browser.spawn(tab, async move { vault.catch_up().await }),
            (65, Some(vault)) => browser.spawn(tab, person::change_password(vault)),
            (66..68, Some(vault)) => {
                self.count("rotations begun", 1);
                browser.spawn(tab, person::rotate(vault));
            }
            (_, Some(vault)) => browser.spawn(tab, person::sync(vault)),
        }
        for _ in 0..[0, 3, 10, 30, 90][self.world.below(5)] {
            let busy = self.devices.iter().filter(|device| device.browser.task_count() > 0);
            let busy: Vec<_> = busy.map(|device| &device.browser).collect();
            let Some(browser) = busy.get(self.world.below(busy.len().max(1))) else { break };
            browser.step(self.world.below(browser.task_count()));
        }
        self.observe();
    }

    fn inject_fault(&mut self, device: usize, tab: usize) {
        let Device { browser, tabs, skewed } = &mut self.devices[device];
        let connect = |fault, what| {
            browser.connect(self.network.link(fault));
            what
        };
        let what = match self.world.below(25) {
            0..6 => {
                browser.disk().failure.set(None);
                connect(Fault::None, "recoveries")
            }
            6..9 => connect(Fault::Offline, "offline spells"),
            9..11 => connect(Fault::LostAnswers, "spells of lost answers"),
            11 => connect(Fault::LateRequests, "spells of late requests"),
            12 => return self.network.deliver_late(),
            13..17 => {
                browser.crash(tab);
                tabs[tab].close();
                self.journal.forget_tab((device, tab));
                "crashes"
            }
            17..19 => {
                browser.skew_clock([-YEAR_MS, -60_000, 60_000, YEAR_MS][self.world.below(4)]);
                *skewed = true;
                "skewed clocks"
            }
            19 => {
                browser.disk().failure.set(Some(StoreError::Full));
                "full disks"
            }
            20..23 => return self.backups.push(self.network.server.back_up()),
            _ if self.backups.is_empty() => return,
            _ => {
                self.backups[self.world.below(self.backups.len())]();
                self.restored = true;
                "restores"
            }
        };
        self.count(what, 1);
    }

    fn edit(&mut self, vault: &Vault, tab: (usize, usize)) {
        let id = self.rows[self.world.below(self.rows.len())];
        let item = vault.read(|planner| planner.item(id).cloned());
        let field = match self.world.below(12) {
            _ if item.is_none() => Field::Title,
            0..4 => Field::Title,
            4..6 => Field::Notes,
            6..8 => Field::Place,
            8 => Field::Tag,
            9 => {
                let trashed = item.is_some_and(|item| item.trashed_at.is_some());
                vault
                    .apply(vec![Edit::new(id).write("trashed_at", (!trashed).then_some(1))])
                    .unwrap();
                return;
            }
            _ => {
                let choices = [Visibility::Private, Visibility::Semi, Visibility::Public];
                return drop(vault.share(id, choices[self.world.below(3)]));
            }
        };
        let skewed = self.devices[tab.0].skewed;
        let edit = self.journal.write(tab, id, field, item.as_deref(), skewed);
        vault.apply(vec![edit]).unwrap();
        self.count("edits", 1);
    }

    /// Notes what each tab tells the person. An honest server must raise no alarm.
    fn observe(&mut self) {
        for (device, Device { browser, tabs, .. }) in self.devices.iter().enumerate() {
            for (tab, slot) in tabs.iter().enumerate() {
                let Some(vault) = slot.get() else {
                    self.journal.forget_tab((device, tab));
                    continue;
                };
                let status = vault.status();
                let alarm = status.restored || status.problem == Some(Problem::Tampered);
                assert!(!status.damaged && (self.restored || !alarm), "a false alarm: {status:?}");
                if !status.unsaved {
                    let on_disk = status.disk.is_none() && !browser.is_busy(tab);
                    self.journal.note_saved((device, tab), on_disk);
                }
            }
        }
    }

    /// Nothing fails any more, and the person follows each message until all devices are quiet.
    fn converge(&mut self) {
        for Device { browser, .. } in &self.devices {
            browser.connect(self.network.link(Fault::None));
            browser.disk().failure.set(None);
            browser.settle();
        }
        self.network.deliver_late();
        for _ in 0..ROUNDS {
            let writes = self.network.writes();
            for (device, tab) in (0..self.devices.len() * TABS).map(|n| (n / TABS, n % TABS)) {
                self.observe();
                let Device { browser, tabs, .. } = &self.devices[device];
                match tabs[tab].get() {
                    Some(vault) => {
                        self.themes.iter_mut().for_each(|theme| theme.follow_advice(&vault));
                        browser.run(person::sync(vault));
                    }
                    None if tab == 0 => browser.run(person::open(browser.gate(0), tabs[0].clone())),
                    None => {}
                }
            }
            let all_open = self.devices.iter().all(|device| device.tabs[0].get().is_some());
            let all_saved = self.vaults().all(|vault| vault.status().summary() == Summary::Saved);
            if all_open && all_saved && writes == self.network.writes() {
                return;
            }
        }
        let statuses: Vec<_> = self.vaults().map(|vault| vault.status()).collect();
        panic!("the devices do not come to rest: {statuses:?}");
    }

    fn vaults(&self) -> impl Iterator<Item = Vault> {
        self.devices.iter().flat_map(|device| &device.tabs).filter_map(TabVault::get)
    }
}
