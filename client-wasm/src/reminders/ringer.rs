//! System notifications, and how far the tabs of this browser have rung.

use jiff::Timestamp;
use wasm_bindgen::prelude::*;

use crate::browser::{jotting::Jotting, store::shared_name};

#[wasm_bindgen(raw_module = "./notifications.js")]
extern "C" {
    #[derive(Clone)]
    pub type Ringer;

    #[wasm_bindgen(js_name = startRinger)]
    fn start_ringer(name: &str, hear: JsValue) -> Ringer;
    /// Whether this is the one tab that notifies.
    #[wasm_bindgen(method)]
    pub fn leads(this: &Ringer) -> bool;
    #[wasm_bindgen(method)]
    pub fn notify(this: &Ringer, id: &str, title: &str, body: &str);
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
    Timestamp::from_millisecond(Jotting::OpenUntil.read()?).ok()
}

pub fn note_look(at: Timestamp) {
    Jotting::OpenUntil.write(at.as_second() / 60 * 60_000);
}
