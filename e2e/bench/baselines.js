// The same work done by libsodium.js, in a bare page of the same browser.

import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";

const script = (name) => readFileSync(createRequire(import.meta.url).resolve(name));
const SODIUM = [script("libsodium-sumo"), ";globalThis.exports = undefined;", script("libsodium-wrappers-sumo")].join("\n");

export async function barePage(browser) {
  const site = createServer((asked, answer) => {
    const isScript = asked.url === "/sodium.js";
    answer.writeHead(200, { "Content-Type": `text/${isScript ? "javascript" : "html"}; charset=utf-8`, "Cache-Control": "max-age=3600" });
    answer.end(isScript ? SODIUM : '<script src="sodium.js"></script>');
  }).listen(0, "127.0.0.1");
  await once(site.unref(), "listening");
  const page = await browser.newPage();
  await page.goto(`http://localhost:${site.address().port}/`);
  await page.evaluate(() => sodium.ready);
  return page;
}

export const stretch = (page) =>
  page.evaluate(() => {
    const start = performance.now();
    sodium.crypto_pwhash(32, "a password", new Uint8Array(16), 3, 256 << 20, sodium.crypto_pwhash_ALG_ARGON2ID13);
    return performance.now() - start;
  });

/** Stores `payloads` as sealed rows, one record each. */
export async function storeRows(page, payloads) {
  await page.evaluate(async (texts) => {
    const request = indexedDB.open("rows");
    request.onupgradeneeded = () => request.result.createObjectStore("rows");
    await new Promise((opened) => (request.onsuccess = opened));
    const transaction = request.result.transaction("rows", "readwrite");
    texts.forEach((text, index) => {
      const [id, nonce] = [sodium.randombytes_buf(16), sodium.randombytes_buf(24)];
      const padded = text.padEnd(Math.ceil(text.length / 512) * 512);
      const ciphertext = sodium.crypto_aead_xchacha20poly1305_ietf_encrypt(padded, id, null, nonce, new Uint8Array(32));
      transaction.objectStore("rows").put({ id, nonce, ciphertext }, index);
    });
    await new Promise((stored) => (transaction.oncomplete = stored));
  }, payloads.map((payload) => JSON.stringify(payload)));
  await page.addInitScript(() => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    globalThis.opened = new Promise((loaded) => addEventListener("DOMContentLoaded", loaded)).then(async () => {
      await sodium.ready;
      const [start, key, text] = [performance.now(), new Uint8Array(32), new TextDecoder()];
      const rows = await done((await done(indexedDB.open("rows"))).transaction("rows").objectStore("rows").getAll());
      for (const { id, nonce, ciphertext } of rows) {
        JSON.parse(text.decode(sodium.crypto_aead_xchacha20poly1305_ietf_decrypt(null, ciphertext, id, nonce, key)));
      }
      return { fromDisk: performance.now() - start, fromLoad: performance.now() };
    });
  });
}

/** Loads the page again, which reads, opens and parses the stored rows. */
export async function openRows(page) {
  await page.reload();
  return page.evaluate(() => globalThis.opened);
}
