// The server's event stream, which says when there is something to fetch.
//
// Nothing here asks the server by itself. `SyncScheduler` in app-core decides when to open the
// stream, and polls while it is down.

import { lease } from "./leases.js";

/** The server sends a heartbeat well within this. A connection can die without a word. */
const SILENCE_MS = 45_000;
const CHECK_SILENCE_MS = 2500;

/**
 * Competes for the stream. Of the visible tabs only one holds it, since a browser allows a site just
 * six connections. The others hear of its work through the device's disk.
 * @param {string} lockName
 * @param {(event: "granted" | "revoked" | "message" | "closed") => void} report
 * @returns {{open: () => void, stop: () => void}} `open` is for after "granted" or "closed"
 */
export function watchEventStream(lockName, report) {
  let turn = new AbortController();
  let stopped = false;
  /** @type {(() => void) | undefined} */
  let close;

  async function compete() {
    turn.abort();
    if (document.hidden) return;
    const { signal } = (turn = new AbortController());
    const release = await lease(lockName, { signal, onLost: compete });
    if (signal.aborted) return release();
    signal.addEventListener("abort", () => {
      close?.();
      release();
      if (!stopped) report("revoked");
    });
    report("granted");
  }

  document.addEventListener("visibilitychange", compete);
  compete();
  return {
    open() {
      close = connect(report);
    },
    stop() {
      stopped = true;
      document.removeEventListener("visibilitychange", compete);
      turn.abort();
    },
  };
}

/**
 * @param {(event: "message" | "closed") => void} report
 * @returns {() => void} the function that closes it, with no report
 */
function connect(report) {
  const stream = new EventSource("api/events");
  let lastSeq = "";
  let lastHeard = Date.now();
  // By the time of day, so that a stream that died while the device slept is noticed as it wakes.
  const watchdog = setInterval(() => Date.now() - lastHeard > SILENCE_MS && fail(), CHECK_SILENCE_MS);

  /** @param {MessageEvent<string>} event */
  function hear({ data }) {
    // A heartbeat repeats the last `seq`.
    const isNew = data !== lastSeq;
    [lastSeq, lastHeard] = [data, Date.now()];
    if (isNew) report("message");
  }

  function close() {
    clearInterval(watchdog);
    stream.close();
  }

  function fail() {
    // Left open, an EventSource would reconnect on a timer of its own.
    close();
    report("closed");
  }

  stream.addEventListener("message", hear);
  stream.addEventListener("heartbeat", hear);
  stream.addEventListener("error", fail);
  return close;
}
