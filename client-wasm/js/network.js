// Requests to the server.

const ANSWER_WITHIN_MS = 30_000;
const BODY_WITHIN_MS = 180_000;
/** A poor mobile connection still sends this much. */
const SLOWEST_BYTES_PER_MS = 8;

/**
 * @param {string} method
 * @param {string} path
 * @param {[string, string][]} headers
 * @param {Uint8Array<ArrayBuffer> | undefined} body
 * @returns {Promise<[number, Uint8Array, string | null, string | null]>} status, body, Retry-After and Date
 */
export async function send(method, path, headers, body) {
  const control = new AbortController();
  const giveUpAfter = (/** @type {number} */ ms) => setTimeout(() => control.abort(), ms);
  let timer = giveUpAfter(ANSWER_WITHIN_MS + (body?.length ?? 0) / SLOWEST_BYTES_PER_MS);
  try {
    // The API never redirects, so a redirect is a captive portal or a proxy's sign-in page.
    const answer = await fetch(path, { method, headers, body, redirect: "error", signal: control.signal });
    clearTimeout(timer);
    timer = giveUpAfter(BODY_WITHIN_MS);
    const content = new Uint8Array(await answer.arrayBuffer());
    return [answer.status, content, answer.headers.get("Retry-After"), answer.headers.get("Date")];
  } finally {
    clearTimeout(timer);
  }
}

/** @returns {Promise<unknown>} after the page has had its turn; unlike a timer, also in a hidden tab */
export function pause() {
  return new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener("message", () => resume(port1.close()));
    port1.start();
    port2.postMessage(undefined);
  });
}
