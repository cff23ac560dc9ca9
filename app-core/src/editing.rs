//! Making edits to a vault, with undo and redo.

use std::{cell::RefCell, collections::BTreeSet, rc::Rc};

use futures_util::future::{self, FutureExt, LocalBoxFuture};
use jiff::ZonedDateTime;
use planner::{
    change::Change,
    editor::Editor,
    history::{Direction, History, Step},
    id::Id,
    limits::Refused,
    settings::Settings,
};
use vault::Vault;

/// A change of more edits than this is applied in slices, so that the front end keeps responding.
pub const MAX_EDITS_AT_ONCE: usize = 250;

/// A vault with its undo history. Clones share both.
///
/// An edit has two steps. [`Self::plan`] turns what the user did into a [`Change`] and alters
/// nothing. [`Self::apply`] writes that change to the vault, and keeps its inverse as one undo
/// step. Nothing here syncs: after each change, send the scheduler
/// [`SyncEvent::Edited`](crate::sync::SyncEvent::Edited).
///
/// ```
/// use app_core::editing::Edits;
/// use planner::{history::Direction, item::Item};
/// # let server = std::rc::Rc::new(simulation::Model::new(100));
/// # let browser = simulation::Browser::new(&simulation::World::new(1), server);
/// # let (vault, _) = browser.sign_up("ana@example.org", "gravel otter lantern");
/// # browser.run(async {
///
/// let edits = Edits::new(vault.clone());
/// let now = "2027-01-15T09:00[Europe/Oslo]".parse()?;
/// let draft = Item { title: "Buy paint".into(), ..Item::default() };
///
/// let (id, change) = edits.plan(&now, |editor| editor.add(draft))?;
/// edits.apply("add", change)?.await;
/// assert!(vault.read(|planner| planner.item(id).is_some()));
///
/// let undone = edits.undo_or_redo(Direction::Undo).expect("there is a step").await;
/// assert_eq!(undone.label, "add");
/// assert!(vault.read(|planner| planner.item(id).is_none()));
/// # Ok::<(), Box<dyn std::error::Error>>(()) }).unwrap();
/// ```
#[derive(Clone)]
pub struct Edits {
    vault: Vault,
    history: Rc<RefCell<History>>,
}

/// The outcome of a change, which a large one has only after a wait. Either kind can be awaited.
#[must_use = "a large change is applied only while its future runs"]
pub enum Applying<T> {
    /// The whole change is applied.
    Done(T),
    /// Nothing is applied yet. Run this to its end: the undo step is recorded only there.
    InSlices(LocalBoxFuture<'static, T>),
}

impl<T: 'static> IntoFuture for Applying<T> {
    type Output = T;
    type IntoFuture = LocalBoxFuture<'static, T>;

    fn into_future(self) -> Self::IntoFuture {
        match self {
            Self::Done(outcome) => future::ready(outcome).boxed_local(),
            Self::InSlices(work) => work,
        }
    }
}

/// The edits of a large change that were refused, while the others were applied.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Skipped {
    /// How many were refused.
    pub count: usize,
    /// The first reason, other than [`Refused::ChangedSince`].
    pub reason: Refused,
}

/// What an undo or a redo did.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct StepOutcome {
    /// The label that the step was recorded with.
    pub label: String,
    /// How many rows the step covers.
    pub rows: usize,
    /// How many of those stay as they are, as a rule because they were changed later.
    pub rows_left: usize,
    /// Edits that were refused for another reason.
    pub skipped: Option<Skipped>,
}

/// Why an undo or a redo changed nothing.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum StepError {
    /// The history has no step in that direction.
    NoStep,
    /// The step is dropped from the history, so that it does not block those before it.
    Refused {
        /// The label that the step was recorded with.
        label: String,
        /// Why the vault did not take it.
        reason: Refused,
    },
}

impl Edits {
    /// Starts with an empty history.
    pub fn new(vault: Vault) -> Self {
        Self { vault, history: Rc::default() }
    }

    /// The vault that is edited.
    pub fn vault(&self) -> &Vault {
        &self.vault
    }

    /// Runs `act` on an editor, and returns its result with the change that it asks for.
    pub fn plan<T>(
        &self,
        now: &ZonedDateTime,
        act: impl FnOnce(&mut Editor) -> T,
    ) -> Result<(T, Change), Refused> {
        let fresh = self.vault.new_id();
        self.vault.read(|planner| {
            let mut editor = planner.editor(now, fresh);
            let result = act(&mut editor);
            Ok((result, editor.finish()?))
        })
    }

    /// As [`Self::plan`], for the account's settings.
    pub fn plan_settings(&self, act: impl FnOnce(&mut Settings)) -> Change {
        let fresh = self.vault.new_id();
        self.vault.read(|planner| planner.change_settings(fresh, act))
    }

    /// Applies `change` as one undo step. Up to [`MAX_EDITS_AT_ONCE`] edits are made all or none.
    pub fn apply(&self, label: &str, change: Change) -> Result<Applying<Option<Skipped>>, Refused> {
        let (edits, label) = (self.clone(), label.to_owned());
        self.commit(change, move |inverse, skipped| {
            edits.record(&label, inverse);
            skipped
        })
    }

    /// Applies one keystroke in the text `field`, which held `before` as far as the user could see.
    /// A run of keystrokes in one field is one undo step.
    pub fn apply_typed(
        &self,
        label: &str,
        change: Change,
        field: &str,
        before: &str,
    ) -> Result<(), Refused> {
        let inverse = self.vault.apply_typed(change, field, before)?;
        self.history.borrow_mut().record_typing(label, inverse);
        Ok(())
    }

    /// Applies a change that deletes rows for ever, and forgets what else holds their text.
    pub fn purge(&self, change: Change) -> Result<Applying<Option<Skipped>>, Refused> {
        // An earlier step would otherwise bring a part of such a row back.
        self.history.borrow_mut().forget(&change);
        for text in self.vault.refused_texts() {
            if change.iter().any(|edit| edit.id == text.item) {
                self.vault.discard_refused_text(text.item, &text.place);
            }
        }
        self.commit(change, |_, skipped| skipped)
    }

    /// Adds an undo step for a change that was applied to the vault directly, such as an import.
    pub fn record(&self, label: &str, inverse: Change) {
        self.history.borrow_mut().record(label, inverse);
    }

    /// The label of the step that [`Self::undo_or_redo`] would take.
    pub fn next_label(&self, direction: Direction) -> Option<String> {
        self.history.borrow().next(direction).map(str::to_owned)
    }

    /// Undoes or redoes one step.
    #[doc(alias = "undo", alias = "redo")]
    pub fn undo_or_redo(&self, direction: Direction) -> Result<Applying<StepOutcome>, StepError> {
        let step = self.history.borrow_mut().begin(direction);
        let Step { label, change } = step.ok_or(StepError::NoStep)?;
        let (rows, history, step_label) = (rows_in(&change), self.history.clone(), label.clone());
        let finish = move |inverse: Change, skipped| {
            // The inverse covers only the rows that were written.
            let rows_left = rows.saturating_sub(rows_in(&inverse));
            let step = Step { label: step_label.clone(), change: inverse };
            history.borrow_mut().finish(direction, step);
            StepOutcome { label: step_label, rows, rows_left, skipped }
        };
        self.commit(change, finish).map_err(|reason| StepError::Refused { label, reason })
    }

    /// Applies `change`, and then hands its inverse to `finish`.
    ///
    /// The history must not be borrowed meanwhile: the vault calls its listener, which may edit.
    fn commit<T>(
        &self,
        change: Change,
        finish: impl FnOnce(Change, Option<Skipped>) -> T + 'static,
    ) -> Result<Applying<T>, Refused> {
        if change.len() <= MAX_EDITS_AT_ONCE {
            return Ok(Applying::Done(finish(self.vault.apply(change)?, None)));
        }
        let vault = self.vault.clone();
        Ok(Applying::InSlices(Box::pin(async move {
            let (inverse, refused) = vault.apply_many(change, &|_| ()).await;
            finish(inverse, skipped(refused))
        })))
    }
}

fn skipped(refused: Vec<(Id, Refused)>) -> Option<Skipped> {
    let count = refused.len();
    // Only an undo or a redo meets `ChangedSince`, and `StepOutcome::rows_left` reports those rows.
    let (_, reason) = refused.into_iter().find(|(_, reason)| *reason != Refused::ChangedSince)?;
    Some(Skipped { count, reason })
}

fn rows_in(change: &Change) -> usize {
    change.iter().map(|edit| edit.id).collect::<BTreeSet<_>>().len()
}
