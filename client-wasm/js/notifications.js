// Notifications for reminders. Each is shown by the first tab that claims it, by taking a Web Lock in
// its name. So a frozen tab holds up none.

/**
 * @typedef {object} Notifier
 * @property {() => Promise<boolean>} olderTabLeads whether a tab of an earlier release means to notify for all
 * @property {(id: string, at: number, title: string, body: string) => Promise<void>} show
 * @property {(id: string) => Promise<void>} dismiss takes a reminder away, in every tab
 * @property {() => void} stop
 */

/** @typedef {{reminder: string, action: string, waits?: boolean}} Click as the service worker tells it */

/** Longer than a reminder is fresh enough to be notified. */
const CLAIM_MS = 20 * 60_000;

/** @type {((click: Click) => void) | undefined} */
let onClick;
/**
 * Clicks that are answered once this tab is unlocked.
 * @type {Click[]}
 */
const waiting = [];

// From the start, since a tab that a click has opened is told of it before any password is typed.
navigator.serviceWorker?.addEventListener("message", ({ data }) => {
  if (!data?.reminder) return;
  if (onClick) onClick(data);
  else if (data.waits) waiting.push(data);
});

/** @returns {string} "granted", "denied", "default" or "unsupported" */
export function notificationPermission() {
  return "Notification" in self ? Notification.permission : "unsupported";
}

export async function requestNotificationPermission() {
  await Notification.requestPermission();
}

/**
 * @param {string} name
 * @returns {Promise<boolean>} whether no other tab has claimed it
 */
function claim(name) {
  return new Promise((answer) => {
    const hold = (/** @type {Lock | null} */ lock) => {
      answer(Boolean(lock));
      return lock && new Promise((ended) => setTimeout(ended, CLAIM_MS));
    };
    // Without locks every tab notifies, and the shared tag still makes that one notification.
    navigator.locks.request(name, { ifAvailable: true }, hold).catch(() => answer(true));
  });
}

/**
 * @param {string} name of the channel that the tabs share, and the start of their locks' names
 * @param {string} snoozeLabel
 * @param {(action: string, id: string) => void} onAnswer `action` is "dismissed", "open" or "snooze"
 * @returns {Notifier}
 */
export function startNotifier(name, snoozeLabel, onAnswer) {
  const ending = new AbortController();
  const { signal } = ending;
  const channel = new BroadcastChannel(name);
  const registration = async () => navigator.serviceWorker?.getRegistration().catch(() => undefined);

  // It blocks no tab. It tells the service worker that one is unlocked, and browsers are slower to
  // put a tab to sleep that holds a lock.
  const untilStopped = () => signal.aborted || new Promise((ended) => signal.addEventListener("abort", ended));
  navigator.locks.request(`${name} unlocked`, { mode: "shared" }, untilStopped).catch(() => {});
  channel.addEventListener("message", ({ data }) => onAnswer("dismissed", String(data)));
  const answer = (onClick = ({ action, reminder }) => onAnswer(action, reminder));
  // Later, since the caller must have this notifier before it can answer.
  setTimeout(() => signal.aborted || waiting.splice(0).forEach(answer));

  return {
    async olderTabLeads() {
      const locks = await navigator.locks.query().catch(() => undefined);
      return Boolean(locks?.held?.some((lock) => lock.name === name));
    },

    async show(id, at, title, body) {
      if (notificationPermission() !== "granted") return;
      const options = { body, tag: id, renotify: true, requireInteraction: true };
      const worker = await registration();
      if (signal.aborted || !(await claim(`${name} ${id} ${at}`))) return;
      try {
        // Only a service worker's notification has buttons, and phones allow no other.
        const withSnooze = { ...options, actions: [{ action: "snooze", title: snoozeLabel }] };
        if (worker?.active) return await worker.showNotification(title, withSnooze);
        new Notification(title, options).addEventListener("click", () => {
          focus();
          onAnswer("open", id);
        });
      } catch {
        // The reminder is still shown in the page.
      }
    },

    async dismiss(id) {
      channel.postMessage(id);
      const shown = await (await registration())?.getNotifications?.({ tag: id }).catch(() => []);
      shown?.forEach((notification) => notification.close());
    },

    stop() {
      onClick = undefined;
      ending.abort();
      channel.close();
    },
  };
}
