# Takes the place of the whole page after a bug in Hushday.
browser-crashed = Hushday ran into a fault of its own and has stopped. What was saved is safe. Reload the page to go on.
browser-download-failed = This browser would not save the file. Try again, or use another browser.
