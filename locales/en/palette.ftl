## The command palette

palette-title = Command palette
palette-field = Find a command, a list, a tag or an item
# The name of the list of results, for screen readers.
palette-results = Results
# The last result, which offers to make an item of what was typed.
palette-add = Add “{ $text }”

## Beside a result, to say what it is

palette-list = List
palette-tag = Tag
palette-event = Event
palette-task = Task
palette-done = Done
palette-trashed = In the Trash
