//! The account's settings on two devices.

use planner::{id::Id, settings::Settings};

use crate::device::*;

/// `row` names the settings' row, if the device has none yet.
fn change(device: &mut Device, row: u8, act: impl FnOnce(&mut Settings)) {
    let change = device.planner.change_settings(Id([row; 16]), act);
    device.apply(&change);
}

#[test]
fn settings_that_two_devices_change_apart_both_hold() {
    let mut laptop = Device::new();
    let mut phone = laptop.twin();
    assert!(laptop.planner.settings().week_numbers);

    change(&mut laptop, 2, |settings| settings.event_minutes = 30);
    change(&mut phone, 1, |settings| settings.week_numbers = false);
    laptop.pull(&phone);
    assert!(!laptop.planner.settings().week_numbers);
    assert_eq!(laptop.planner.settings().event_minutes, 30);
}
