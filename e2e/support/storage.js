// Copies a browser's IndexedDB and localStorage out to JSON and back, without any of the app's code.

/** Bytes become base64. A kept key cannot be copied, since no script can read it. */
export function copyStorage(page) {
  return page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const copies = [];
    for (const { name, version } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name));
      const tables = {};
      for (const table of database.objectStoreNames) {
        const store = database.transaction(table).objectStore(table);
        const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
        tables[table] = keys.map((key, at) => (values[at] instanceof Uint8Array ? { key, bytes: values[at].toBase64() } : { key, value: values[at] }));
      }
      database.close();
      copies.push({ name, version, tables });
    }
    return { databases: copies, local: { ...localStorage } };
  });
}

export async function restoreStorage(page, copy) {
  await page.goto("healthz");
  await page.evaluate(async ({ databases, local }) => {
    for (const { name, version, tables } of databases) {
      const opening = indexedDB.open(name, version);
      opening.addEventListener("upgradeneeded", () => {
        for (const [table, entries] of Object.entries(tables)) {
          const store = opening.result.createObjectStore(table);
          for (const { key, bytes, value } of entries) store.put(bytes === undefined ? value : Uint8Array.fromBase64(bytes), key);
        }
      });
      await new Promise((opened) => opening.addEventListener("success", opened));
      opening.result.close();
    }
    for (const [name, value] of Object.entries(local)) localStorage.setItem(name, value);
  }, copy);
}
