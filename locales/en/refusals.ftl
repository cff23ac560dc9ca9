## Why an edit was not made. Nothing has changed in any of these cases.

refusal-title-too-long = A title can have up to { $limit } characters, so this was not saved. Shorten it.
# A place is where an item happens: a name or an address.
refusal-place-too-long = A place can have up to { $limit } characters, so this was not saved. Shorten it.
refusal-tag-too-long = A tag can have up to { $limit } characters, so this was not saved. Shorten it.
refusal-step-too-long = A checklist entry can have up to { $limit } characters, so this was not saved. Shorten it.
refusal-list-name-too-long = A list's name can have up to { $limit } characters, so this was not saved. Shorten it.
refusal-notes-too-long = Notes can hold 64 KB, about 10,000 words, so these were not saved. Shorten them, or move a part to another item.
refusal-too-many-tags = An item can have up to { $limit } tags, so this was not saved. Remove some first.
refusal-too-many-steps = An item can have up to { $limit } checklist entries, so this was not saved. Remove some first.
refusal-too-many-reminders = An item can have up to { $limit } reminders, so this was not saved. Remove some first.
refusal-too-large = This item has grown too large, so the change was not saved. Shorten its notes or checklist, or start a new item.
# The name of a list or a tag.
refusal-no-name = A name cannot be empty. Type one.
refusal-end-before-start = The end is before the start, so the time was not changed. Choose a later end.
refusal-not-on-earth = That is not a place on Earth. Latitude is -90 to 90, and longitude -180 to 180.
# "This" is an item or a list.
refusal-gone = This was deleted, perhaps on another device, so nothing was changed.
# Why an undo or a redo was not made. "It" is an item, a list or a setting.
refusal-changed-since = It has been changed since, perhaps on another device, and that change stays.
