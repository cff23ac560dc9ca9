## The header

calendar-today = Today
calendar-previous-month = Previous month
calendar-previous-week = Previous week
calendar-previous-day = Previous day
calendar-next-month = Next month
calendar-next-week = Next week
calendar-next-day = Next day
# A noun: the label of the choice between the next three.
calendar-view = View
calendar-month = Month
calendar-week = Week
calendar-day = Day
calendar-new-event = New event

## Going to a day

calendar-go-to = Go to a day
# The label of a date field.
calendar-go-to-day = Day
calendar-go-to-submit = Go

## The grid

calendar-blank = Events and tasks with a date show here. Click or drag anywhere to add one.
calendar-blank-phone = Events and tasks with a date show here. Tap anywhere to add one.
calendar-hours = Hours
# In a narrow gutter, beside the row of whole-day entries.
calendar-all-day = all day
# For screen readers. $date is like "Saturday 6 February".
calendar-all-day-cell = { $date }, all day
# The button for the entries that a day has no room for.
calendar-more = +{ $count } more
# The same on a phone, in about three characters.
calendar-more-short = +{ $count }
# For screen readers.
calendar-week-number = Week { $number }
# The same on the screen, in about three characters.
calendar-week-number-short = W{ $number }
calendar-week-number-tooltip = Week

## What a screen reader says after a task's title and a comma

calendar-entry-task = task
calendar-entry-overdue = overdue task
calendar-entry-done = done

## Moving an entry

# Asks which occurrences of a repeating item are meant.
calendar-move-which = Move which?
# $name is a title in quotes. $when is like "Sat 6 Feb, 09:00–10:30".
calendar-moved = { $name } is now { $when }.
# A noun, as in "Undone: move."
calendar-undo-move = move

## Undated tasks

calendar-undated = Undated
calendar-undated-tasks = Undated tasks
calendar-undated-empty = Tasks without a date wait here. Drag one in to take its date away.
calendar-undated-hint = Drag a task to a day or a time.
calendar-undated-hint-phone = Hold a task, then drag it to a time.
# "Someday" is the page of undated tasks.
calendar-undated-more = { $count } more in Someday

## A new item

calendar-new-item = New item
calendar-new-title = Title
calendar-new-title-placeholder = Add a title
# The label of the choice between the next two.
calendar-new-kind = Kind
calendar-new-kind-event = Event
calendar-new-kind-task = Task
# A button that adds the item and opens it.
calendar-new-details = Details
calendar-new-submit = Add
# $name is a title in quotes.
calendar-added = Added { $name }.
