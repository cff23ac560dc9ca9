// Looks for secrets in places where they must not be.

/** The ways that a secret could be written down: raw, escaped, in hex, or inside any base64 text. */
function spellings(secret) {
  const raw = Buffer.from(secret);
  const forms = [raw, raw.toString("hex"), raw.toString("hex").toUpperCase()];
  if (typeof secret === "string") {
    forms.push(encodeURIComponent(secret), secret.replaceAll(" ", "+"), Buffer.from(secret, "utf16le"));
  } else {
    forms.push(raw.join(","));
  }
  // Base64 spells the same bytes in three ways, depending on where in a group of three they start.
  for (const skip of [0, 1, 2]) {
    const whole = raw.subarray(skip, raw.length - ((raw.length - skip) % 3));
    forms.push(whole.toString("base64"), whole.toString("base64url"));
  }
  return forms;
}

/** Says which secrets (by name) are in which places (a Map of name to content). */
export function leaks(secrets, places) {
  return Object.entries(secrets).flatMap(([name, secret]) => {
    const forms = spellings(secret);
    const holds = ([, content]) => forms.some((form) => Buffer.from(content).includes(form));
    return [...places].filter(holds).map(([place]) => `${name} in ${place}`);
  });
}

/** Collects the address, headers and body of every request, and every address that a tab shows. */
export function recordRequests(context, requests = new Map()) {
  const note = (what, content) => requests.set(`${requests.size}: ${what}`, content);
  context.on("request", (request) => {
    const head = `${request.url()}\n${JSON.stringify(request.headers())}\n`;
    // It fetches all of the app's files in its own time, whatever the user does.
    const asker = request.serviceWorker() ? " by the service worker" : "";
    note(`${request.method()} ${request.url()}${asker}`, Buffer.concat([Buffer.from(head), request.postDataBuffer() ?? Buffer.alloc(0)]));
  });
  for (const page of context.pages()) page.on("framenavigated", (frame) => note("the address bar", frame.url()));
  return requests;
}

/** Everything that the site keeps in the browser, by where it is kept. */
export async function browserStorage(page) {
  const dump = await page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const flat = (value) => {
      if (value instanceof ArrayBuffer) return flat(new Uint8Array(value));
      if (ArrayBuffer.isView(value)) return Array.from(value, (byte) => String.fromCharCode(byte)).join("");
      if (value && typeof value === "object") return Object.entries(value).flat().map(flat).join("\n");
      return flat(new TextEncoder().encode(String(value)));
    };
    const found = {
      localStorage: flat({ ...localStorage }),
      sessionStorage: flat({ ...sessionStorage }),
      "the title and history": flat([document.title, history.state, document.cookie]),
    };
    for (const { name } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name));
      for (const table of database.objectStoreNames) {
        const store = database.transaction(table).objectStore(table);
        found[`IndexedDB ${table}`] = flat((await Promise.all([done(store.getAllKeys()), done(store.getAll())])).flat());
      }
      database.close();
    }
    for (const name of await caches.keys()) {
      const cache = await caches.open(name);
      for (const request of await cache.keys()) {
        const response = await cache.match(request);
        // A file under its hashed name is the build's, and the page checks that hash.
        const built = /\/assets\/[\w-]+-[0-9a-f]{16}\.\w+$/.test(request.url);
        found[`cache ${request.url}`] = built ? "" : flat(await response.arrayBuffer());
      }
    }
    return found;
  });
  return new Map(Object.entries(dump).map(([place, content]) => [place, Buffer.from(content, "latin1")]));
}
