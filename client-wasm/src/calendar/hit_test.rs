//! Hit testing: which day and minute lie under a point.

pub use planner::calendar::Spot as GridPosition;
use web_sys::Element;

use crate::{browser::page, ui::drag::Point};

const MINUTES_PER_DAY: f64 = 1440.0;

pub fn contains(element: &Element, point: Point) -> bool {
    let area = element.get_bounding_client_rect();
    (area.left()..area.right()).contains(&point.x) && (area.top()..area.bottom()).contains(&point.y)
}

pub fn is_over(selector: &str, point: Point) -> bool {
    page::find(selector).is_some_and(|element| contains(&element, point))
}

/// The position that the user sees at `point`.
pub fn position_at(point: Point) -> Option<GridPosition> {
    // The hours' columns go on, scrolled out of sight, behind what is above and below them.
    position_among(if is_over(".hours-scroll", point) { ".day-hours" } else { ".day-cell" }, point)
}

/// The position nearest to `point` among the hours, or else among the day cells.
pub fn nearest_position(point: Point, in_hours: bool) -> Option<GridPosition> {
    let (area, days) = if in_hours {
        (".hours-scroll", ".day-hours")
    } else {
        (".month-weeks, .all-day", ".day-cell")
    };
    let area = page::find(area)?.get_bounding_client_rect();
    // Not `clamp`, which panics if the area is less than two pixels high.
    let y = point.y.min(area.bottom() - 1.0).max(area.top() + 1.0);
    position_among(days, Point { y, ..point })
}

fn position_among(day_selector: &str, point: Point) -> Option<GridPosition> {
    let grid = page::find(".calendar-days")?;
    // By geometry, since a bar is a child of its first day but lies over others too.
    let day = page::all_in(&grid, day_selector).into_iter().find(|day| contains(day, point))?;
    let area = day.get_bounding_client_rect();
    let minute = day
        .class_list()
        .contains("day-hours")
        .then(|| ((point.y - area.top()) / area.height() * MINUTES_PER_DAY) as i32);
    Some(GridPosition { day: day.get_attribute("data-day")?.parse().ok()?, minute })
}
