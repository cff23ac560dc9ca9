//! Brings the server's copies in line with the sealed items, which alone say what is shared.

use std::collections::BTreeMap;

use planner::id::Id;
use protocol::{ErrorCode, activities::Activity, limits::MAX_ACTIVITIES};

use super::{CopyRefusal, SharedQuery, Trouble, claim, copy_of};
use crate::{Error, Result, Vault};

/// This account's copies, by their ids.
type Listing = BTreeMap<Id, Activity>;

impl Vault {
    /// Runs after a verified sync, and asks the server nothing unless a shared item has changed.
    pub(crate) async fn reconcile_copies(&self) -> Result<()> {
        if !self.change(|state| std::mem::take(&mut state.replica.copies_stale)) {
            return Ok(());
        }
        let outcome = self.reconcile().await;
        self.change(|state| {
            // Another device may be just about to make a copy that is missing.
            let missing = state.copies.troubled.values().any(|copy| *copy == Trouble::Missing);
            state.replica.copies_stale |= outcome.is_err() || missing;
        });
        outcome
    }

    async fn reconcile(&self) -> Result<()> {
        let mut listing = self.own_copies().await?;
        // A row is pushed before its copy is made. So after this pull, a listed copy that no item
        // claims is no other device's work in progress.
        if !listing.is_empty() {
            self.verified_pull().await?;
        }
        let claims: Vec<(Id, Id)> = self.read(|planner| {
            planner.items().filter_map(|(id, item)| Some((id, claim(item)?))).collect()
        });
        let claims: Vec<_> =
            claims.into_iter().map(|(id, copy)| (id, copy, listing.remove(&copy))).collect();
        for unclaimed in listing.into_keys() {
            self.remove_copy(unclaimed).await?;
        }
        let mut troubled = BTreeMap::new();
        for (id, copy, listed) in claims {
            troubled.extend(self.follow_item(id, copy, listed).await?.map(|trouble| (id, trouble)));
        }
        self.change(|state| {
            let before = std::mem::replace(&mut state.copies.troubled, troubled);
            let now = &state.copies.troubled;
            let changed =
                before.keys().chain(now.keys()).filter(|id| before.get(id) != now.get(id));
            state.replica.changed.extend(changed);
        });
        Ok(())
    }

    async fn own_copies(&self) -> Result<Listing> {
        let mut query = SharedQuery { mine: true, ..SharedQuery::default() };
        let mut listing = Listing::new();
        // Each page holds at least one, so an honest server ends sooner.
        for _ in 0..=MAX_ACTIVITIES {
            let page = self.shared(&query).await?;
            listing.extend(page.activities.into_iter().map(|copy| (Id(copy.id.0), copy.activity)));
            query.cursor = page.next;
            if query.cursor.is_none() {
                break;
            }
        }
        Ok(listing)
    }

    /// Returns what is wrong with the copy, if anything.
    async fn follow_item(
        &self,
        id: Id,
        copy: Id,
        listed: Option<Activity>,
    ) -> Result<Option<Trouble>> {
        // Read afresh, since the user may have made it private during the requests before this.
        let Some((wanted, publish, pushed)) = self.look(|state| {
            let item = state.replica.planner.item(id).filter(|item| claim(item) == Some(copy))?;
            let row = state.replica.rows.get(&id)?;
            Some((copy_of(item, item.visibility), row.publish, !row.waiting))
        }) else {
            return Ok(None);
        };
        let wanted = match (wanted, &listed) {
            (_, None) if !publish => return Ok(Some(Trouble::Missing)),
            (Ok(_), None) if !pushed => return Ok(None),
            (Ok(wanted), _) => wanted,
            // A copy that cannot follow its item goes, and comes back when the item fits again.
            (Err(why), _) => {
                if listed.is_some() {
                    self.set_publish(id, true);
                    self.remove_copy(copy).await?;
                }
                return Ok(Some(Trouble::Refused(CopyRefusal::Item(why))));
            }
        };
        let mut trouble = None;
        if listed.as_ref() != Some(&wanted) {
            match self.send::<_, ()>("PUT", &format!("api/activities/{copy}"), &wanted).await {
                Err(why) if is_about_the_copy(&why) => {
                    trouble = Some(Trouble::Refused(CopyRefusal::Server(why)));
                }
                outcome => outcome?,
            }
        }
        let unchanged =
            self.read(|planner| planner.item(id).and_then(|item| claim(item)) == Some(copy));
        if publish && unchanged && trouble.is_none() {
            self.set_publish(id, false);
        }
        Ok(trouble)
    }

    fn set_publish(&self, id: Id, publish: bool) {
        self.change(|state| {
            state.replica.update(id, |row| row.publish = publish);
            state.replica.changed.push(id);
        });
    }

    async fn remove_copy(&self, copy: Id) -> Result<()> {
        // A closed vault is empty, and would take every copy for unclaimed.
        if self.is_closed() {
            return Err(Error::Closed);
        }
        match self.write("DELETE", &format!("api/activities/{copy}")).json().await {
            Err(why) if why.code() == Some(ErrorCode::NotFound) => Ok(()),
            outcome => outcome,
        }
    }
}

/// Whether other copies may still go through.
fn is_about_the_copy(why: &Error) -> bool {
    use ErrorCode::{BadRequest, Conflict, NotFound, TooLarge};
    matches!(why.code(), Some(BadRequest | Conflict | NotFound | TooLarge))
}
