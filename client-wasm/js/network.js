// Requests to the server.

const ANSWER_WITHIN_MS = 30_000;
const BODY_WITHIN_MS = 180_000;
/** A poor mobile connection still sends this much. */
const SLOWEST_BYTES_PER_MS = 8;

const base = new URL(document.baseURI);
/**
 * No script can delete the session's own cookie, so the server makes it count only beside this one.
 * Cookies know no ports, and two instances on one host must not share it.
 */
const SIGNED_IN_COOKIE = `hushday-signed-in-${encodeURIComponent(base.port + base.pathname)}`;
/** Stands for the status of any redirect, which the browser does not reveal. */
const REDIRECTED = 307;

/** Ends the session on this device, whether or not the server can be told. */
export function invalidateSessionCookie() {
  document.cookie = `${SIGNED_IN_COOKIE}=; Path=/; Max-Age=0`;
}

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
    headers.push(["Hushday-Sign-Out-Cookie", SIGNED_IN_COOKIE]);
    // The API never redirects, so nothing is sent on to where a redirect leads.
    const answer = await fetch(path, { method, headers, body, redirect: "manual", signal: control.signal });
    if (answer.type === "opaqueredirect") return [REDIRECTED, new Uint8Array(), null, null];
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
