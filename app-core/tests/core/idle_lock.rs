//! The idle lock's deadline.

use app_core::idle_lock::IdleLock;

const MINUTE: u64 = 60_000;

#[test]
fn it_is_due_once_the_set_minutes_are_over() {
    let idle = IdleLock::active_at(MINUTE);
    assert!(!idle.is_due(Some(5), None, 6 * MINUTE));
    assert!(idle.is_due(Some(5), None, 6 * MINUTE + 1));
    assert!(!idle.is_due(None, None, u64::MAX));
}

#[test]
fn the_stored_deadline_wins_in_both_directions() {
    let idle = IdleLock::active_at(0);
    assert!(!idle.is_due(Some(5), Some(20 * MINUTE), 10 * MINUTE));
    assert!(idle.is_due(Some(5), Some(0), MINUTE));
}

#[test]
fn unlocking_never_shortens_the_stored_deadline_unless_the_lock_is_off() {
    let idle = IdleLock::active_at(MINUTE);
    assert_eq!(idle.deadline_on_unlock(Some(5), Some(9 * MINUTE)), Some(9 * MINUTE));
    assert_eq!(idle.deadline_on_unlock(Some(5), Some(0)), Some(6 * MINUTE));
    assert_eq!(idle.deadline_on_unlock(Some(5), None), Some(6 * MINUTE));
    assert_eq!(idle.deadline_on_unlock(None, Some(9 * MINUTE)), None);
}

#[test]
fn activity_moves_the_deadline_at_most_every_five_seconds() {
    let mut idle = IdleLock::active_at(MINUTE);
    assert!(!idle.record_activity(MINUTE + 5000));
    assert!(!idle.record_activity(0), "the clock was put back");
    assert_eq!(idle.deadline(Some(1)), Some(2 * MINUTE));
    assert!(idle.record_activity(MINUTE + 5001));
    assert_eq!(idle.deadline(Some(1)), Some(2 * MINUTE + 5001));
}
