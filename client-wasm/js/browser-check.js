// Says in plain words why this browser cannot run Hushday. `boot.js` then starts nothing.
//
// It is ES5 and imports nothing, so that it runs where the app's own scripts do not even parse.
// The build fills in the texts from `locales/en/startup.ftl`.

(function () {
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
  function findProblem() {
    if (self.isSecureContext === false) return "{text startup-needs-https}";
    if (typeof WebAssembly !== "object") return "{text startup-needs-webassembly}";
    if (!isRecent()) return "{text startup-old-browser}";
    if (!WebAssembly.validate(new Uint8Array(WASM.flat()))) return "{text startup-needs-simd}";
    return "";
  }

  var message = document.getElementById("splash-message");
  if (message) message.textContent = findProblem();
})();
