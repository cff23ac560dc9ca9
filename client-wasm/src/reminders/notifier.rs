//! System notifications, and how far the tabs of this browser have rung.

use jiff::Timestamp;
use wasm_bindgen::prelude::*;

use crate::browser::{local_storage::LocalStorageKey, store::shared_name};

#[wasm_bindgen(raw_module = "./notifications.js")]
extern "C" {
    #[derive(Clone)]
    pub type Ringer;

    #[wasm_bindgen(js_name = startRinger)]
    fn start_ringer(name: &str, hear: JsValue) -> Ringer;
    /// Whether a tab of an earlier release, which knows no claims, means to notify for all.
    #[wasm_bindgen(method, js_name = olderTabLeads)]
    pub async fn older_tab_leads(this: &Ringer) -> JsValue;
    /// Does nothing if another tab has claimed this reminder.
    #[wasm_bindgen(method)]
    pub fn notify(this: &Ringer, id: &str, at_ms: f64, title: &str, body: &str);
    /// Takes an item's reminder away, in the other tabs and in the system.
    #[wasm_bindgen(method)]
    pub fn settle(this: &Ringer, id: &str);
    #[wasm_bindgen(method)]
    pub fn stop(this: &Ringer);

    #[wasm_bindgen(js_name = notificationPermission)]
    pub fn permission() -> String;
    #[wasm_bindgen(js_name = askToNotify)]
    pub async fn ask_for_permission();
}

impl Ringer {
    /// `hear` is told what happened, and to which item.
    pub fn start(hear: impl Fn(String, String) + 'static) -> Self {
        start_ringer(
            &shared_name("reminders"),
            Closure::<dyn Fn(String, String)>::new(hear).into_js_value(),
        )
    }
}

/// The moment of the last look. It is noted whether or not anything rang, and to the minute, so it
/// tells only when the planner was last open.
pub fn last_look() -> Option<Timestamp> {
    Timestamp::from_millisecond(LocalStorageKey::OpenUntil.read()?).ok()
}

pub fn note_look(at: Timestamp) {
    LocalStorageKey::OpenUntil.write(whole_minute(at).as_millisecond());
}

pub fn whole_minute(at: Timestamp) -> Timestamp {
    Timestamp::from_second(at.as_second() / 60 * 60).unwrap_or(at)
}
