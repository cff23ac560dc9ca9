//! An item's reminders.

use jiff::{
    SignedDuration,
    civil::{Date, Time},
};
use leptos::prelude::*;
use planner::{item::Reminder, when::When};

use super::{details::detail, open::Open};
use crate::{
    reminders::AllowNotifications,
    session::Session,
    ui::{Anchor, DateInput, Glyph, Icon, Menu, MenuItem, Popup, TimeInput, counted},
};

const HOUR: i32 = 60;
const DAY: i32 = 24 * HOUR;

fn length(minutes: u32) -> String {
    let units = [(7 * DAY, "week"), (DAY, "day"), (HOUR, "hour")];
    let unit = units.into_iter().find(|(size, _)| minutes.is_multiple_of(size.unsigned_abs()));
    let (size, name) = unit.unwrap_or((1, "minute"));
    counted((minutes / size.unsigned_abs()) as usize, name)
}

fn words(session: Session, reminder: Reminder, timed: bool) -> String {
    let (locale, now) = (session.locale.get(), session.now.get());
    let relative = |minutes: i32| {
        format!(
            "{} {}",
            length(minutes.unsigned_abs()),
            if minutes > 0 { "before" } else { "after" }
        )
    };
    match reminder {
        Reminder::At(at) => locale.day_and_time(now.time_zone().to_datetime(at), now.date()),
        Reminder::Before(0) if timed => "At the time".into(),
        Reminder::Before(minutes) if timed => relative(minutes),
        Reminder::Before(minutes) => {
            let (days, time) = Reminder::days_and_time(minutes);
            let day =
                if days == 0 { "On the day".into() } else { relative(days.saturating_mul(DAY)) };
            format!("{day} at {}", locale.time(time))
        }
    }
}

pub fn view(open: Open) -> AnyView {
    let session = open.session;
    let reminders = open.field(|item| item.reminders.clone());
    let timed = open.field(|item| item.start.as_ref().is_some_and(|start| !start.is_day()));
    let dated = open.field(|item| item.start.is_some() || item.deadline.is_some());
    let (menu, custom) = (RwSignal::new(None), RwSignal::new(None));
    let chip = move |reminder| {
        let words = words(session, reminder, timed.get());
        let remove = move |_| {
            open.change_shared("reminder", |item| _ = item.reminders.remove(&reminder));
        };
        view! {
            <button class="chip" aria-label=format!("Remove the reminder {words}") on:click=remove>
                <span class="clip">{words.clone()}</span>
                <Glyph icon=Icon::CLOSE />
            </button>
        }
    };
    let choices = move |anchor| {
        let usual = Reminder::usual(timed.get());
        let choice = move |reminder| {
            let label = words(session, reminder, timed.get());
            view! { <MenuItem label on_press=move |()| add(open, reminder) /> }
        };
        view! {
            <Menu anchor label="Remind me" on_close=move |()| menu.set(None)>
                {usual.filter(|new| !reminders.read().contains(new)).map(choice).collect_view()}
                <hr />
                <MenuItem
                    label="At a day and time…"
                    on_press=move |()| custom.set(Some(anchor))
                />
            </Menu>
        }
    };
    let ask = move |event| if dated.get() { menu } else { custom }.set(Some(Anchor::of(&event)));
    let line = view! {
        <div class="detail-line">
            {move || reminders.get().into_iter().map(chip).collect_view()}
            <button class="detail-button unset" aria-haspopup="true" on:click=ask>
                "Add a reminder"
            </button>
        </div>
        <Show when=move || !reminders.read().is_empty()>
            <AllowNotifications />
        </Show>
        {move || menu.get().map(|anchor| untrack(|| choices(anchor)))}
        {move || custom.get().map(|anchor| untrack(|| at_a_moment(open, anchor, custom)))}
    };
    detail(Icon::BELL, line)
}

fn add(open: Open, reminder: Reminder) {
    open.change_shared("reminder", |item| _ = item.reminders.insert(reminder));
}

fn at_a_moment(open: Open, anchor: Anchor, shown: RwSignal<Option<Anchor>>) -> AnyView {
    let now = open.session.now.get();
    let soon = now.datetime().saturating_add(SignedDuration::from_hours(1));
    let day = RwSignal::<Option<Date>>::new(Some(soon.date()));
    let time = RwSignal::new(Time::new(soon.hour(), 0, 0, 0).ok());
    let moment = move || {
        let now = open.session.now.get();
        let at = When::Floating(day.get()?.to_datetime(time.get()?)).instant(now.time_zone());
        (at > now.timestamp()).then_some(at)
    };
    let submit = move |event: leptos::ev::SubmitEvent| {
        event.prevent_default();
        if let Some(at) = untrack(moment) {
            shown.set(None);
            add(open, Reminder::At(at));
        }
    };
    view! {
        <Popup anchor label="Remind me" on_close=move |()| shown.set(None)>
            <form class="picking" on:submit=submit>
                <div class="cluster">
                    <DateInput label="Day" value=day.into() on_change=move |new| day.set(new) />
                    <TimeInput label="Time" value=time.into() on_change=move |new| time.set(new) />
                </div>
                <div class="cluster">
                    <p class="hint grow" role="status">
                        {move || moment().is_none().then_some("Choose a time that is yet to come.")}
                    </p>
                    <button class="button primary">"Add"</button>
                </div>
            </form>
        </Popup>
    }
    .into_any()
}
