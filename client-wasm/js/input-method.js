// Keeps the keys that steer an input method (IME) away from the app's handlers, forms and dialogs.

/** The `keyCode` of a key that an input method has taken. */
const TAKEN = 229;

export function ignoreInputMethodKeys() {
  window.addEventListener(
    "keydown",
    (event) => {
      // Safari ends the composition before it sends the Enter or Escape that ended it.
      const taken = event.keyCode === TAKEN;
      if (!taken && !event.isComposing) return;
      event.stopImmediatePropagation();
      // The browser itself would submit the form, close the dialog or empty the search. A phone's
      // Enter comes with its own code while a word is still underlined, and is meant for the form.
      if (event.key === "Escape" || (event.key === "Enter" && taken)) event.preventDefault();
    },
    { capture: true },
  );
}
