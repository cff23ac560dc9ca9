// How the client's files are handed out, and `hushday verify`, which checks that from outside.

import { once } from "node:events";
import { createServer, get } from "node:http";
import { brotliCompressSync, brotliDecompressSync } from "node:zlib";
import { expect, test } from "../support/fixtures.js";
import { hushday } from "../support/server.js";

async function fetchRaw(server, path, headers) {
  const [answer] = await once(get({ host: "127.0.0.1", port: server.port, path, headers }), "response");
  return { status: answer.statusCode, headers: answer.headers, body: Buffer.concat(await answer.toArray()) };
}

/** Runs `verify` against the server as `alter` changes its answers. */
async function verifyAltered(server, alter) {
  const front = createServer(async (asked, answer) => {
    const got = await fetchRaw(server, asked.url, asked.headers);
    delete got.headers["content-length"];
    alter(asked.url, got);
    answer.writeHead(got.status, got.headers).end(got.body);
  }).listen(0, "127.0.0.1");
  await once(front, "listening");
  try {
    return await hushday("verify", `http://127.0.0.1:${front.address().port}`);
  } finally {
    front.close().closeAllConnections();
  }
}

test("hashed files are compressed and kept for good, and the page is asked for again", async ({ server }) => {
  const page = await fetchRaw(server, "/someday");
  expect(page.headers).toMatchObject({ "cache-control": "no-cache", "content-type": expect.stringContaining("text/html") });
  expect((await fetchRaw(server, "/", { "if-none-match": page.headers.etag })).status).toBe(304);

  const script = `/${page.body.toString().match(/assets\/[^"]+\.js/)[0]}`;
  const packed = await fetchRaw(server, script, { "accept-encoding": "gzip, br" });
  expect(packed.headers).toMatchObject({ "content-encoding": "br", "cache-control": expect.stringContaining("immutable") });
  expect(brotliDecompressSync(packed.body)).toEqual((await fetchRaw(server, script, { "accept-encoding": "br;q=0" })).body);
  for (const gone of ["/assets/gone.js", "/robots.txt"]) expect((await fetchRaw(server, gone)).status).toBe(404);
});

test("verify passes an honest server, and names what another has changed", async ({ server }) => {
  expect(await verifyAltered(server, () => {})).toContain("match this binary");

  const onlyForBrowsers = (path, got) => {
    if (path.endsWith("service-worker.js") && got.headers["content-encoding"]) {
      got.body = brotliCompressSync(`${brotliDecompressSync(got.body)};`);
    }
  };
  await expect(verifyAltered(server, onlyForBrowsers)).rejects.toThrow(/service-worker.js: the content differs\n.*error: 1 of/s);
  const noPolicy = (path, got) => path === "/" && delete got.headers["content-security-policy"];
  await expect(verifyAltered(server, noPolicy)).rejects.toThrow("index.html: the Content-Security-Policy differs");
  const missing = (path, got) => path.endsWith(".css") && (got.status = 404);
  await expect(verifyAltered(server, missing)).rejects.toThrow(".css: the server answers 404");
});
