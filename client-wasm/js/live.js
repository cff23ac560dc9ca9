// Learns that the server has news: from its event stream, or else by asking often.

import { lease } from "./leases.js";

const TICK_MS = 2500;
/** The server sends a heartbeat well within this. A connection can die without a word. */
const SILENCE_MS = 45_000;

/**
 * Calls `sync` whenever there may be something to fetch.
 *
 * Of the visible tabs only one listens, since a browser allows a site just six connections. The
 * others hear of its work through the device's disk.
 * @param {string} lockName
 * @param {() => void} sync
 * @param {() => boolean} isSignedIn without which the server would only refuse the stream
 * @returns {() => void} the function that stops it
 */
export function followServer(lockName, sync, isSignedIn) {
  let turn = new AbortController();

  async function compete() {
    turn.abort();
    if (document.hidden) return;
    const { signal } = (turn = new AbortController());
    const release = await lease(lockName, { signal, onLost: compete });
    await listen(sync, isSignedIn, signal);
    release();
  }

  document.addEventListener("visibilitychange", compete);
  compete();
  return () => {
    document.removeEventListener("visibilitychange", compete);
    turn.abort();
  };
}

/**
 * @param {() => void} sync
 * @param {() => boolean} isSignedIn
 * @param {AbortSignal} signal
 */
async function listen(sync, isSignedIn, signal) {
  if (signal.aborted) return;
  /** @type {EventSource | undefined} */
  let stream;
  /** The last `seq` heard. Without one, the stream is down or a proxy holds it back. */
  let seq = "";
  let lastSign = 0;
  let failures = 0;
  let retryAt = 0;

  /** @param {MessageEvent<string>} event */
  function hear({ data }) {
    if (data !== seq) sync();
    [seq, lastSign, failures] = [data, Date.now(), 0];
  }

  function drop() {
    stream?.close();
    // Asking finds out why it ended: offline, or signed out.
    if (seq) sync();
    [stream, seq] = [undefined, ""];
    retryAt = Date.now() + Math.min(failures++, 12) * TICK_MS;
  }

  function connect() {
    if (!isSignedIn()) return;
    stream = new EventSource("api/events");
    lastSign = Date.now();
    stream.addEventListener("message", hear);
    stream.addEventListener("heartbeat", hear);
    stream.addEventListener("error", drop);
  }

  connect();
  const timer = setInterval(() => {
    if (!seq) sync();
    if (stream && Date.now() - lastSign > SILENCE_MS) drop();
    if (!stream && Date.now() >= retryAt) connect();
  }, TICK_MS);

  await new Promise((ended) => signal.addEventListener("abort", ended));
  clearInterval(timer);
  stream?.close();
}
