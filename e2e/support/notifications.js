// System notifications, which a browser without a screen neither shows nor lets anyone click.

/** Notes each notification that is asked for. */
export async function watchNotifications(context) {
  const shown = [];
  await context.exposeFunction("noteNotification", (text) => shown.push(text));
  await context.addInitScript(() => {
    const note = (title, { body }) => window.noteNotification(`${title}: ${body}`);
    if (isSecureContext) ServiceWorkerRegistration.prototype.showNotification = note;
    window.Notification = class extends EventTarget {
      static permission = "granted";
      constructor(title, options) {
        super();
        note(title, options);
      }
    };
  });
  return shown;
}

/**
 * Hands the service worker a click, and gives the tab that it opened, if any. Only a real click
 * lets a worker open or focus a window, so the test does that for it.
 */
export async function clickNotification(context, tag, action = "") {
  const [worker] = context.serviceWorkers();
  const url = await worker.evaluate(
    ([tag, action]) =>
      new Promise((done, failed) => {
        WindowClient.prototype.focus = async () => {};
        self.clients.openWindow = (url) => new Promise((opened) => done(((self.opened = opened), url)));
        const waitUntil = (work) => work.then(() => done(undefined), failed);
        self.dispatchEvent(Object.assign(new Event("notificationclick"), { action, notification: { tag, close() {} }, waitUntil }));
      }),
    [tag, action],
  );
  if (!url) return undefined;
  const tab = await context.newPage();
  await tab.goto(url);
  await worker.evaluate(async (url) => self.opened((await self.clients.matchAll()).find((client) => client.url === url)), url);
  return tab;
}
