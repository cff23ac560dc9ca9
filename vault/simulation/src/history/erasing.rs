//! Sign-out and cleared storage: the two ways in which a device's copy is erased.

use super::{Device, History, TABS};

impl History {
    /// The person signs out only where the app says that nothing would be lost.
    pub(super) fn sign_out(&mut self, device: usize, tab: usize) {
        let Device { browser, tabs, .. } = &self.devices[device];
        let Some(vault) = tabs[tab].get() else { return };
        if !browser.run(vault.confirm_all_on_server()) {
            return self.count("sign-outs warned of", 1);
        }
        browser.run(vault.sign_out()).unwrap();
        for (tab, slot) in tabs.iter().enumerate() {
            slot.close();
            self.journal.forget_tab((device, tab));
        }
        // No device answers for what an operator throws away after it has left.
        self.backups.clear();
        self.count("sign-outs", 1);
    }

    /// Each open tab hears of it, perhaps only after one more edit.
    pub(super) fn clear_storage(&mut self, device: usize, tab: usize) {
        let Device { browser, tabs, .. } = &self.devices[device];
        let Some(vault) = tabs[tab].get() else { return };
        browser.disk().failure.set(None);
        browser.settle();
        browser.run(vault.catch_up());
        if vault.is_closed() {
            return;
        }
        browser.disk().erase();
        if self.world.below(2) == 0 {
            self.edit(&vault, (device, tab));
        }
        let Device { browser, tabs, .. } = &self.devices[device];
        let first = self.world.below(TABS);
        for tab in (0..TABS).map(|later| (first + later) % TABS) {
            if let Some(vault) = tabs[tab].get() {
                browser.spawn(tab, async move { vault.catch_up().await });
            }
        }
        browser.settle();
        self.count("cleared browsers", 1);
    }
}
