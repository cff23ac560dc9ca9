## The fixed pages: what each shows while it is empty

lists-today-empty = A clear day
# The example must be a line that the add box understands.
lists-today-empty-hint = What is planned for today shows here. Add something, such as “Call Ana 3pm #family”.
lists-upcoming-empty = Nothing ahead
# The examples must be lines that the add box understands.
lists-upcoming-empty-hint = The days ahead show here. Add something with its day, such as “Dentist friday 9:30” or “Water plants every monday”.
lists-someday-empty = Room for ideas
lists-someday-empty-hint = Everything without a date waits here. Add an idea, and give it a day when its time comes.
lists-logbook-empty = Nothing done yet
lists-logbook-empty-hint = Each task that you tick off is kept here, by day. Tick it again to reopen it.
lists-trash-empty = The Trash is empty
lists-trash-empty-hint = What you delete waits here, until you restore it or empty the Trash.
lists-trash-delete-all = Empty the Trash
lists-trash-delete-all-warning = { $count ->
    [one] { $count } item will be gone from every device. This cannot be undone.
   *[other] { $count } items will be gone from every device. This cannot be undone.
}
lists-fetching = Fetching your planner…
# On the page of a list or a tag that does not exist.
lists-not-found = Not here

## Headings between rows

lists-heading-overdue = Overdue
lists-heading-events = Events
lists-heading-tasks = Tasks
# In search results, above completed tasks and events that are over.
lists-heading-finished = Done and past
lists-heading-trash = In the Trash
lists-move-overdue = Move all to today
lists-moved-overdue = { $count ->
    [one] Moved { $count } task to today.
   *[other] Moved { $count } tasks to today.
}

## A row

# The name of a task's check circle, for screen readers: "Buy milk, High priority".
lists-row-check = { $title }, { $priority }
lists-row-restore = Take out of the Trash
# Two devices changed the same text, and both versions were kept.
lists-fact-conflict = Two versions
# Published without the user's name.
lists-fact-anonymous = Anonymous
# Published under the user's name.
lists-fact-public = Public
# "2/5": two of a checklist's five steps are done.
lists-fact-checklist-progress = { $done }/{ $total }

## What a screen reader says in place of an icon in a row

# Followed by "Anonymous" or "Public".
lists-fact-shared = Shared:
# Followed by a day.
lists-fact-deadline = Deadline
lists-fact-repeats = Repeats
lists-fact-reminder = Has a reminder
lists-fact-notes = Has notes
# Followed by "2/5".
lists-fact-checklist = Checklist
# Followed by the name or the address of a location.
lists-fact-location = At

## The menu of a row or of the selection

lists-menu = Actions
lists-menu-complete = Tick off
lists-menu-reopen = Reopen
lists-menu-today = Today
lists-menu-tomorrow = Tomorrow
lists-menu-someday = Someday
lists-menu-day = Pick a day…
lists-menu-list = Move to a list…
lists-menu-tag = Add a tag…
lists-menu-priority = Priority…
lists-menu-move-up = Move up
lists-menu-move-down = Move down
lists-menu-select = Select several
lists-menu-duplicate = Duplicate
lists-menu-delete = Delete
lists-menu-restore = Restore
lists-menu-delete-for-ever = Delete for ever

## The names of the pickers that the menu leads to

lists-day-picker = Pick a day
lists-list-picker = Move to a list
lists-priority-picker = Priority
lists-tag-picker = Add a tag

## The toolbar for selected rows

lists-selection = Selection
lists-selection-count = { $count } selected
lists-selection-more = More actions
lists-selection-clear = Deselect

## The add box

lists-add-field = Add an item
lists-add-submit = Add
# The name of the list of suggested tags and lists, for screen readers.
lists-add-suggestions = Completions
# Beside a suggestion that is one of the user's lists.
lists-add-list = List
# Beside the suggestion that creates a list with the typed name.
lists-add-new-list = New list
# The tooltip of words that were read as a date, a tag or the like. A click makes them part of the title.
lists-add-keep = Keep as text
lists-add-keep-part = Keep “{ $text }” as text
# A deadline: "By Sat 6 Feb".
lists-add-deadline = By { $date }
# $count is at least 2.
lists-added-several = Added { $count } items.
# $when is a day, with or without a time: "Friday 11:00".
lists-added-for = Added: { $when }.
lists-added-to-someday = Added to Someday.
# A button that opens the new item.
lists-added-open = Open

## The page of a list

lists-list-empty = An empty list
lists-list-empty-hint = Add an item here, or from anywhere by typing @ and this list's name.
# The page's title, when there is no list to take it from.
lists-list-not-found = List
lists-list-not-found-hint = This list was deleted, or has not reached this device yet.
lists-list-menu = List actions
lists-list-edit = Name and colour…
lists-list-move-up = Move up
lists-list-move-down = Move down
lists-list-delete = Delete the list
lists-list-deleted = Deleted the list. Its items stay, in no list.

## The dialog that creates or edits a list

lists-dialog-new-title = New list
lists-dialog-edit-title = Name and colour
# Also in the dialog that renames a tag.
lists-dialog-name = Name
lists-dialog-color = Colour
lists-dialog-create = Create
lists-dialog-save = Done

## A list's colours, for screen readers

lists-color-blue = blue
lists-color-green = green
lists-color-orange = orange
lists-color-purple = purple
lists-color-red = red
lists-color-teal = teal
lists-color-yellow = yellow
lists-color-pink = pink
lists-color-gray = gray

## The page of a tag

lists-tag-empty = Nothing open
lists-tag-empty-hint = What you add here gets this tag.
# The page's title, when there is no tag to take it from.
lists-tag-not-found = Tag
lists-tag-not-found-hint = No item has this tag any more.
lists-tag-menu = Tag actions
lists-tag-rename = Rename or merge…
lists-tag-delete = Delete the tag
lists-tag-deleted = Took the tag off every item.
lists-tag-renamed = Renamed the tag.
lists-tag-merged = Merged the two tags.

## The dialog that renames a tag

lists-rename-title = Rename or merge
lists-rename-hint = With the name of another tag, the two become one.
lists-rename-submit = Rename
lists-rename-merge = Merge

## Search

lists-search-field = Search
lists-search-start = Find anything
# "Places" are the items' locations.
lists-search-start-hint = Titles, notes, checklists, tags and places, also of what is done. The search never leaves this device.
lists-search-no-results = Nothing found
lists-search-no-results-hint = Try fewer words, or take a filter off.
lists-filters = Filters
lists-filters-clear = Clear filters
lists-filter-tag = Tag
lists-filter-any-tag = Any tag
lists-filter-list = List
lists-filter-any-list = Any list
# The name of the filter whose choices are the next three.
lists-filter-state = Open or done
lists-filter-any-state = Open or done
lists-filter-open = Open
lists-filter-done = Done or past
# The first day to search.
lists-filter-from = From
# The last day to search.
lists-filter-until = Until

## Names of steps in the undo history, as in "Undone: delete list."

lists-undo-add = add
# Creating a list, or changing its name or colour.
lists-undo-list = list
lists-undo-move-list = move list
lists-undo-delete-list = delete list
lists-undo-rename-tag = rename tag
lists-undo-delete-tag = delete tag
