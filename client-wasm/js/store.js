// The device's disk: one header, numbered sealed records, and perhaps the kept key.
// `docs/format.md` describes what they hold.

import { lease } from "./leases.js";

/** Two instances below one origin must not share anything. */
export const SITE = `hushday ${new URL(document.baseURI).pathname}`;

const VERSION = 1;

/** @type {Promise<IDBDatabase> | undefined} */
let opening;
/** @type {(() => void) | undefined} */
let onCleared;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function result(request) {
  return new Promise((resolve, reject) => {
    request.addEventListener("success", () => resolve(request.result));
    request.addEventListener("error", () => reject(request.error));
  });
}

async function open() {
  const request = indexedDB.open(SITE, VERSION);
  request.addEventListener("upgradeneeded", () => {
    // Signing out empties the database, and a browser that clears it deletes it. This tells them apart.
    request.result.createObjectStore("values").put(true, "new");
    request.result.createObjectStore("records");
  });
  const database = await result(request);
  // A later release upgrades the database, or the user clears it. The next call opens it anew.
  for (const event of ["versionchange", "close"]) {
    database.addEventListener(event, () => {
      database.close();
      opening = undefined;
      onCleared?.();
    });
  }
  return database;
}

/**
 * Runs `work` in one transaction, and settles only once that is on disk.
 * @template T
 * @param {"readonly" | "readwrite"} mode
 * @param {(values: IDBObjectStore, records: IDBObjectStore) => Promise<T>} work
 * @returns {Promise<T>}
 */
async function transact(mode, work) {
  /** @type {IDBTransaction | undefined} */
  let transaction;
  try {
    const database = await (opening ??= open());
    const begun = (transaction = database.transaction(["values", "records"], mode, { durability: "strict" }));
    const ended = new Promise((resolve, reject) => {
      begun.addEventListener("complete", resolve);
      begun.addEventListener("abort", () => reject(begun.error));
    });
    const [value] = await Promise.all([work(begun.objectStore("values"), begun.objectStore("records")), ended]);
    return value;
  } catch (error) {
    // Safari drops a connection without a word, so a failure to begin starts afresh.
    if (!transaction) opening = undefined;
    try {
      // A write that threw at once has not stopped those before it.
      transaction?.abort();
    } catch {
      // It had ended already.
    }
    throw error;
  }
}

/**
 * @param {number} after
 * @returns {Promise<[string | undefined, IDBValidKey[], Uint8Array[]]>} the header, numbers and records
 */
export function read(after) {
  const range = IDBKeyRange.lowerBound(after, true);
  return transact("readonly", (values, records) =>
    Promise.all([result(values.get("header")), result(records.getAllKeys(range)), result(records.getAll(range))]),
  );
}

/**
 * @param {string | undefined} expected
 * @param {string} header
 * @param {Uint32Array} remove
 * @param {Uint32Array} numbers
 * @param {Uint8Array[]} added
 * @returns {Promise<boolean>} whether the header was the expected one
 */
export function commit(expected, header, remove, numbers, added) {
  return transact("readwrite", async (values, records) => {
    if ((await result(values.get("header"))) !== expected) return false;
    values.put(header, "header");
    values.delete("new");
    for (const number of remove) records.delete(number);
    numbers.forEach((number, index) => records.put(added[index], number));
    return true;
  });
}

/** @returns {Promise<boolean>} whether nothing was written or erased since the database was made */
export async function isNew() {
  return Boolean(await transact("readonly", (values) => result(values.get("new"))));
}

/** @param {(() => void) | undefined} listener called when the database may have been deleted */
export function listenForClearing(listener) {
  onCleared = listener;
}

export function erase() {
  return transact("readwrite", async (values, records) => {
    values.clear();
    records.clear();
  });
}

/** @returns {Promise<() => void>} the function that releases the lock */
export function lockForSync() {
  return lease(`${SITE} sync`);
}

/**
 * Keeps `secret` under a key that scripts can use but never read, and wipes the argument.
 * @param {Uint8Array<ArrayBuffer>} secret
 */
export async function keepKey(secret) {
  const key = await crypto.subtle.generateKey({ name: "AES-GCM", length: 256 }, false, ["encrypt", "decrypt"]);
  const iv = crypto.getRandomValues(new Uint8Array(12));
  const sealed = await crypto.subtle.encrypt({ name: "AES-GCM", iv }, key, secret);
  secret.fill(0);
  await transact("readwrite", (values) => result(values.put({ key, iv, sealed }, "kept")));
}

/** @returns {Promise<Uint8Array | undefined>} */
export async function keptKey() {
  const kept = await transact("readonly", (values) => result(values.get("kept")));
  return kept && new Uint8Array(await crypto.subtle.decrypt({ name: "AES-GCM", iv: kept.iv }, kept.key, kept.sealed));
}

export function forgetKey() {
  return transact("readwrite", (values) => result(values.delete("kept")));
}
