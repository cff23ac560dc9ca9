//! Which day and minute lie under the pointer.

use leptos::ev;
use planner::calendar::Spot;
use web_sys::Element;

use crate::browser::page;

pub type Point = (f64, f64);

pub fn point(event: &ev::MouseEvent) -> Point {
    (f64::from(event.client_x()), f64::from(event.client_y()))
}

pub fn holds(element: &Element, (x, y): Point) -> bool {
    let area = element.get_bounding_client_rect();
    (area.left()..area.right()).contains(&x) && (area.top()..area.bottom()).contains(&y)
}

pub fn is_over(selector: &str, point: Point) -> bool {
    page::find(selector).is_some_and(|element| holds(&element, point))
}

/// By geometry, since a bar belongs to its first day but lies over others too.
fn spot_at(point: Point, among: &str) -> Option<Spot> {
    let days = page::find(".calendar-days")?;
    let day = page::all_in(&days, among).into_iter().find(|day| holds(day, point))?;
    let area = day.get_bounding_client_rect();
    let minute = day
        .class_list()
        .contains("day-hours")
        .then(|| ((point.1 - area.top()) / area.height() * 1440.0) as i32);
    Some(Spot { day: day.get_attribute("data-day")?.parse().ok()?, minute })
}

/// The hours go on behind what is above and below them.
pub fn visible_spot_at(point: Point) -> Option<Spot> {
    spot_at(point, if is_over(".hours-scroll", point) { ".day-hours" } else { ".day-cell" })
}

/// The spot nearest to `point` among the hours, or else among the days.
pub fn nearest_spot((x, y): Point, in_hours: bool) -> Option<Spot> {
    let (area, among) = if in_hours {
        (".hours-scroll", ".day-hours")
    } else {
        (".month-weeks, .all-day", ".day-cell")
    };
    let area = page::find(area)?.get_bounding_client_rect();
    spot_at((x, y.min(area.bottom() - 1.0).max(area.top() + 1.0)), among)
}
