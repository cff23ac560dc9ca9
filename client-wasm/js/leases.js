// Web Locks that a tab keeps only for as long as it answers.
//
// A frozen tab keeps its locks, and need not be told that it is frozen. So a tab that waits asks the
// holder whether it still runs, and frees the lock if no answer comes. Tabs of an earlier release
// never answer. Whatever a lease guards must therefore be safe, if wasteful, in two tabs at once.

const ASK_AFTER_MS = 1000;
const ANSWER_WITHIN_MS = 2000;

/** @param {number} ms */
const sleep = (ms) => new Promise((done) => setTimeout(done, ms));

/** @param {string} name */
async function holderOf(name) {
  const { held } = await navigator.locks.query();
  return held?.find((lock) => lock.name === name)?.clientId;
}

/**
 * @param {string} name
 * @param {BroadcastChannel} channel
 * @param {() => boolean} isWaiting
 */
async function evictSilentHolders(name, channel, isWaiting) {
  let answered = false;
  channel.addEventListener("message", ({ data }) => (answered ||= data === "running"));
  await sleep(ASK_AFTER_MS);
  while (isWaiting()) {
    const asked = await holderOf(name);
    if (!isWaiting()) return;
    answered = false;
    channel.postMessage("running?");
    await sleep(ANSWER_WITHIN_MS);
    if ((await holderOf(name)) === asked && !answered && isWaiting()) {
      // Taken and given up at once, so that those who wait get it in their order.
      await navigator.locks.request(name, { steal: true }, () => {}).catch(() => {});
    }
  }
}

/**
 * Waits for the lock. It also returns, without it, when `signal` aborts or the browser refuses locks.
 * Where it does, it refuses storage too, and tabs share nothing that needs one.
 * @param {string} name
 * @param {{signal?: AbortSignal, onLost?: () => void}} [options] `onLost` runs once the tab wakes without it
 * @returns {Promise<() => void>} the function that releases it
 */
export function lease(name, { signal, onLost } = {}) {
  const channel = new BroadcastChannel(`${name} lease`);
  /** @type {"waiting" | "held" | "ended"} */
  let state = "waiting";
  channel.addEventListener("message", ({ data }) => data === "running?" && state === "held" && channel.postMessage("running"));
  evictSilentHolders(name, channel, () => state === "waiting").catch(() => {});

  return new Promise((granted) => {
    const hold = () => {
      state = "held";
      return new Promise((release) => granted(() => release(undefined)));
    };
    const fail = () => {
      if (state === "held" && !signal?.aborted) onLost?.();
      granted(() => {});
    };
    navigator.locks
      .request(name, { signal }, hold)
      .catch(fail)
      .finally(() => {
        state = "ended";
        channel.close();
      });
  });
}
