// The page's side of the service worker.

const HOUR_MS = 3_600_000;
const IDLE_AFTER_MS = 10_000;

/** @param {() => void} onNewRelease called when a newer release is ready to be loaded */
export async function registerServiceWorker(onNewRelease) {
  // Private windows may have no service workers. The app then works online only.
  const workers = navigator.serviceWorker;
  if (!workers) return;
  let controlled = Boolean(workers.controller);
  workers.addEventListener("controllerchange", () => {
    if (controlled) onNewRelease();
    controlled = true;
  });
  const registration = await workers.register("service-worker.js").catch(() => undefined);
  if (!registration) return;
  setInterval(() => registration.update().catch(() => {}), HOUR_MS);
}

/** Caches the parts that load on first use too, once the planner's own work has had its turn. */
export function cacheEverythingSoon() {
  const ask = () => navigator.serviceWorker?.ready.then(({ active }) => active?.postMessage("hold-everything"));
  setTimeout(ask, IDLE_AFTER_MS);
}

/** @returns {boolean} whether a reload would work with no network */
export function canLoadOffline() {
  return Boolean(navigator.serviceWorker?.controller);
}

/** Asks the browser not to erase waiting edits when its disk runs low. */
export function askForPersistentStorage() {
  navigator.storage?.persist?.().catch(() => {});
}
