// System notifications, shown by one tab for all.

/**
 * @typedef {object} Ringer
 * @property {() => boolean} leads whether this is the tab that notifies
 * @property {(id: string, title: string, body: string) => Promise<void>} notify
 * @property {(id: string) => Promise<void>} settle takes a reminder away, in every tab
 * @property {() => void} stop
 */

/** @returns {string} "granted", "denied", "default" or "unsupported" */
export function notificationPermission() {
  return "Notification" in self ? Notification.permission : "unsupported";
}

export async function askToNotify() {
  await Notification.requestPermission();
}

/**
 * @param {string} name of the lock and the channel that the tabs share
 * @param {(what: string, id: string) => void} hear `what` is "lead", "settled", "open" or "snooze"
 * @returns {Ringer}
 */
export function startRinger(name, hear) {
  const ending = new AbortController();
  const { signal } = ending;
  const channel = new BroadcastChannel(name);
  const registration = async () => navigator.serviceWorker?.getRegistration().catch(() => undefined);
  let leads = false;

  function lead() {
    if (signal.aborted) return;
    leads = true;
    hear("lead", "");
    return new Promise((ended) => signal.addEventListener("abort", ended));
  }

  // Without locks every tab notifies, and the shared tag still makes that one notification.
  (async () => navigator.locks.request(name, { signal }, lead))().catch(lead);
  channel.addEventListener("message", ({ data }) => hear("settled", String(data)));
  navigator.serviceWorker?.addEventListener("message", ({ data }) => data?.reminder && hear(data.action, data.reminder), { signal });

  return {
    leads: () => leads,

    async notify(id, title, body) {
      if (notificationPermission() !== "granted") return;
      const options = { body, tag: id, renotify: true, requireInteraction: true };
      const worker = await registration();
      try {
        // Only a service worker's notification has buttons, and phones allow no other.
        const withSnooze = { ...options, actions: [{ action: "snooze", title: "Snooze 10 minutes" }] };
        if (worker?.active) return await worker.showNotification(title, withSnooze);
        new Notification(title, options).addEventListener("click", () => {
          focus();
          hear("open", id);
        });
      } catch {
        // The reminder is still shown in the page.
      }
    },

    async settle(id) {
      channel.postMessage(id);
      const shown = await (await registration())?.getNotifications?.({ tag: id }).catch(() => []);
      shown?.forEach((notification) => notification.close());
    },

    stop() {
      leads = false;
      ending.abort();
      channel.close();
    },
  };
}
