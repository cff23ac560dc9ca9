//! System notifications for reminders, and how far the tabs of this browser have sent them.

use jiff::Timestamp;
use planner::{id::Id, reminders::Due};
use wasm_bindgen::prelude::*;

use crate::browser::{local_storage::LocalStorageKey, store::shared_name};

#[wasm_bindgen(raw_module = "./notifications.js")]
extern "C" {
    #[derive(Clone)]
    pub type Notifier;

    #[wasm_bindgen(js_name = startNotifier)]
    fn start_notifier(name: &str, snooze_label: &str, on_answer: JsValue) -> Notifier;
    /// Whether a tab of the first release is open and notifies for all tabs. Today's tabs take a
    /// Web Lock for each reminder instead, which that one would ignore.
    #[wasm_bindgen(method, js_name = olderTabLeads)]
    pub async fn older_tab_leads(this: &Notifier) -> JsValue;
    #[wasm_bindgen(method, js_name = show)]
    fn show_tagged(this: &Notifier, id: &str, at_ms: f64, title: &str, body: &str);
    #[wasm_bindgen(method, js_name = dismiss)]
    fn dismiss_tagged(this: &Notifier, id: &str);
    #[wasm_bindgen(method)]
    pub fn stop(this: &Notifier);

    /// "granted", "denied", "default" or "unsupported".
    #[wasm_bindgen(js_name = notificationPermission)]
    pub fn permission() -> String;
    #[wasm_bindgen(js_name = requestNotificationPermission)]
    pub async fn request_permission();
}

/// What the user did with a reminder outside this page.
#[derive(Clone, Copy)]
pub enum Answer {
    DismissedInOtherTab,
    /// Clicked the notification.
    Open,
    /// Pressed the notification's button.
    Snooze,
}

impl Notifier {
    /// `on_answer` is told what happened, and to which item's reminder.
    pub fn start(snooze_label: &str, on_answer: impl Fn(Answer, Id) + 'static) -> Self {
        let on_answer =
            Closure::<dyn Fn(String, String)>::new(move |action: String, id: String| {
                let answer = match action.as_str() {
                    "dismissed" => Answer::DismissedInOtherTab,
                    "open" => Answer::Open,
                    "snooze" => Answer::Snooze,
                    _ => return,
                };
                if let Ok(id) = id.parse() {
                    on_answer(answer, id);
                }
            });
        start_notifier(&shared_name("reminders"), snooze_label, on_answer.into_js_value())
    }

    /// Shows a notification, unless another tab has claimed this reminder.
    pub fn show(&self, due: Due, title: &str, body: &str) {
        self.show_tagged(&due.entry.id.to_string(), due.at.as_millisecond() as f64, title, body);
    }

    /// Takes an item's reminder away, in the other tabs and in the system.
    pub fn dismiss(&self, item: Id) {
        self.dismiss_tagged(&item.to_string());
    }
}

/// How far any tab has sent notifications.
pub fn notified_until() -> Option<Timestamp> {
    Timestamp::from_millisecond(LocalStorageKey::NotifiedUntil.read()?).ok()
}

/// This is unencrypted. It is stored whether or not anything was due, and to the minute, so it
/// tells only when the planner was last open.
pub fn store_notified_until(at: Timestamp) {
    LocalStorageKey::NotifiedUntil.write(whole_minute(at).as_millisecond());
}

pub fn whole_minute(at: Timestamp) -> Timestamp {
    Timestamp::from_second(at.as_second() / 60 * 60).unwrap_or(at)
}
