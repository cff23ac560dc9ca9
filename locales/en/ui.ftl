## Parts that many screens share

ui-close = Close
ui-cancel = Cancel
# Beside a password field.
ui-show-password = Show
ui-hide-password = Hide
# On a button.
ui-search = Search
ui-not-loaded-title = This part of Hushday could not load
ui-not-loaded-advice = Nothing was lost. Check your connection, and reload the page if the server was upgraded.
ui-not-loaded-retry = Try again

## Dates. The browser words the rest.

date-yesterday = Yesterday
date-today = Today
date-tomorrow = Tomorrow
# As in "Today 15:30" or "Sat 6 Feb 9:00 am".
date-and-time = { $day } { $time }
