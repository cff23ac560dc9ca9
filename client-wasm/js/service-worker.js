// Holds the app's own files, so that it opens with no network. Every other request goes straight
// to the network, and is never cached.

/** The build puts `RELEASE` above this text. */
/* global RELEASE */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = worker.registration.scope;
const prefix = `hushday ${scope} `;
const current = prefix + RELEASE.name;

async function install() {
  const cache = await caches.open(current);
  await cache.addAll(RELEASE.core);
  const page = await fetch(scope, { cache: "no-cache" });
  // A proxy's error or sign-in page must not take the app's place.
  const boot = RELEASE.core.find((path) => path.startsWith("assets/boot-")) ?? "";
  if (page.redirected || !(await page.clone().text()).includes(boot)) {
    throw new Error("the server's page is not of this release");
  }
  await cache.put(scope, page);
  // What worked offline before an upgrade should do so after it, however short the visit.
  if (worker.registration.active) await cacheEverything();
  await worker.skipWaiting();
}

async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== current);
  // The release before stays, for tabs that still run it.
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request | string} request */
async function asset(request) {
  const held = await caches.match(request, { ignoreVary: true }).catch(() => undefined);
  if (held) return held;
  const response = await fetch(request);
  if (response.ok && !response.headers.get("Content-Type")?.startsWith("text/html")) {
    const copy = response.clone();
    // A full disk costs the offline copy, not the answer.
    await caches.open(current).then((cache) => cache.put(request, copy)).catch(() => {});
  }
  return response;
}

function cacheEverything() {
  return Promise.allSettled(RELEASE.later.map(asset));
}

/** @param {Request} request */
async function app(request) {
  const held = await caches.match(scope, { cacheName: current, ignoreVary: true }).catch(() => undefined);
  return held ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  // Only the network can show a proxy's sign-in page, or where the server has moved to.
  if (request.url === `${scope}?reconnect`) return;
  const path = request.url.slice(scope.length).split(/[?#]/)[0];
  if (path.startsWith("assets/")) {
    event.respondWith(asset(request));
  } else if (request.mode === "navigate" && !/^(api\/|healthz$|metrics$)|\.ics$/.test(path)) {
    event.respondWith(app(request));
  }
});

// The page asks for this once it is idle, so that import and the like also work offline.
worker.addEventListener("message", (event) => {
  if (event.data === "hold-everything") event.waitUntil(cacheEverything());
});

/** The first lock is held by each unlocked tab, and the second by one of an earlier release. */
async function isAnyTabUnlocked() {
  const reminders = `hushday ${new URL(scope).pathname} reminders`;
  const locks = await navigator.locks.query().catch(() => undefined);
  return Boolean(locks?.held?.some(({ name }) => name === `${reminders} unlocked` || name === reminders));
}

/**
 * @param {string} reminder
 * @param {string} action
 */
async function answerClick(reminder, action) {
  const windows = await worker.clients.matchAll({ type: "window", includeUncontrolled: true });
  // Other apps may share the origin.
  const tabs = windows.filter(({ url }) => url.startsWith(scope));
  if (action === "snooze" && (await isAnyTabUnlocked())) {
    // Any of them may be locked or frozen, and snoozing twice is the same as once.
    for (const tab of tabs) tab.postMessage({ reminder, action });
    return;
  }
  // The reminder goes in a message, since browsers keep and sync addresses.
  const tab = tabs[0] ?? (await worker.clients.openWindow(scope));
  tab?.postMessage({ reminder, action, waits: true });
  await tabs[0]?.focus();
}

worker.addEventListener("notificationclick", (event) => {
  event.notification.close();
  event.waitUntil(answerClick(event.notification.tag, event.action || "open"));
});
