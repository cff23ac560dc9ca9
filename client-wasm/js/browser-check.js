// Says in plain words why this browser cannot run Hushday. `boot.js` then starts nothing.
//
// It is ES5 and imports nothing, so that it runs where the app's own scripts do not even parse.

(function () {
  var UPDATE = "Please update it, or use another browser: Chrome or Edge 123, Firefox 121, Safari 17.5, or later.";

  /** What the stylesheets have no fallback for. */
  var STYLES = [
    "(color: light-dark(red, red))",
    "(color: color-mix(in srgb, red, red))",
    "(container-type: inline-size)",
    "(height: 1dvh)",
    "(height: 1lh)",
    "(mask-image: none)",
    "(translate: 0 1px)",
    "selector(:has(a))",
  ];

  /** The app does without IndexedDB, localStorage, a service worker, notifications and passkeys. */
  var GLOBALS = ["AbortController", "BroadcastChannel", "EventSource", "HTMLDialogElement", "MessageChannel", "PointerEvent", "TextDecoder", "Worker", "crypto", "fetch", "queueMicrotask"];

  /** A module with one use of each extension that the compiler emits. */
  var WASM = [
    [0, 97, 115, 109, 1, 0, 0, 0],
    [1, 7, 1, 96, 1, 111, 2, 127, 123], // a type with an externref, and two results
    [3, 2, 1, 0],
    [5, 3, 1, 0, 0],
    [10, 27, 1, 25, 0],
    [65, 0, 65, 0, 65, 0, 252, 11, 0], // memory.fill
    [67, 0, 0, 0, 0, 252, 0, 192], // i32.trunc_sat_f32_s, i32.extend8_s
    [65, 0, 253, 15, 253, 98], // SIMD: i8x16.splat, i8x16.popcnt
    [11],
  ];

  function isRecent() {
    var hasGlobals = GLOBALS.every(function (name) {
      return Boolean(Object(self)[name]);
    });
    if (!hasGlobals || !navigator.locks || !self.Intl || !Intl.Locale || !self.CSS) return false;
    return STYLES.every(function (style) {
      return CSS.supports(style);
    });
  }

  /** @returns {string} */
  function obstacle() {
    if (self.isSecureContext === false) {
      return (
        "Hushday needs a secure connection to encrypt your plans. Open it at an https:// address, " +
        "or at localhost on the machine that runs it."
      );
    }
    if (typeof WebAssembly !== "object") {
      return (
        "Hushday needs WebAssembly to encrypt your plans, and this browser has it turned off or " +
        "lacks it. Allow it for this site (strict security modes turn it off), or use another browser."
      );
    }
    if (!isRecent()) return "This browser is too old for Hushday, or has a part turned off that it needs. " + UPDATE;
    if (!WebAssembly.validate(new Uint8Array(WASM.flat()))) {
      return (
        "Hushday needs WebAssembly with SIMD to encrypt your plans, and this browser or its processor " +
        "is too old for that. Please update the browser, or use another device."
      );
    }
    return "";
  }

  var message = document.getElementById("splash-message");
  if (message) message.textContent = obstacle();
})();
