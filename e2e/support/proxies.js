// Debian's Caddy and nginx on a loopback port, over TLS, with the files in deploy/.
// Each file gets only the edits that an operator makes: name, ports, certificate and sub-path.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect } from "node:tls";
import { expect } from "@playwright/test";
import { ROOT } from "./server.js";

const UNPACKED = join(ROOT, "target/proxies/usr");
const PATH = `${process.env.PATH}:/usr/sbin:${UNPACKED}/bin:${UNPACKED}/sbin`;

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

function edited(name, edits) {
  let text = readFileSync(join(ROOT, "deploy", name), "utf8");
  for (const [from, to] of edits) {
    expect(text).toContain(from);
    text = text.replaceAll(from, to);
  }
  return text;
}

/** For `localhost`, Caddy makes its own certificate and asks no one for one. */
function caddy(folder, { port, upstream, path }) {
  const site = edited("Caddyfile", path ? [["@hushday path /*", `@hushday path ${path} ${path}/*`]] : []);
  const contained = ["admin off", "skip_install_trust", "auto_https disable_redirects", "default_bind 127.0.0.1"];
  writeFileSync(join(folder, "Caddyfile"), `{\n${contained.join("\n")}\n}\n${site}`);
  return {
    command: ["caddy", "run", "--config", "Caddyfile"],
    env: { HUSHDAY_DOMAIN: `localhost:${port}`, HUSHDAY_UPSTREAM: upstream, XDG_DATA_HOME: folder, XDG_CONFIG_HOME: folder },
    authority: join(folder, "caddy/pki/authorities/local/root.crt"),
  };
}

async function nginx(folder, { port, upstream, path }) {
  const certify = (flags) =>
    execFileSync("openssl", `req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 ${flags}`.split(" "), { cwd: folder, stdio: "pipe" });
  certify("-subj /CN=Test -keyout ca.key -out ca.pem");
  certify(
    "-subj /CN=localhost -keyout privkey.pem -out fullchain.pem -CA ca.pem -CAkey ca.key " +
      "-addext subjectAltName=DNS:localhost -addext basicConstraints=CA:FALSE",
  );
  const site = edited("nginx.conf", [
    ["/etc/letsencrypt/live/plan.example.org", folder],
    ["plan.example.org", "localhost"],
    ["127.0.0.1:8080", upstream],
    ["listen 80", `listen 127.0.0.1:${await freePort()}`],
    ["listen 443", `listen 127.0.0.1:${port}`],
    ["listen [::]", "# listen [::]"],
    ["location / {", `location ${path}/ {`],
  ]);
  const spools = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`);
  writeFileSync(join(folder, "nginx.conf"), `daemon off; pid pid; events {}\nhttp { access_log off; ${spools.join(" ")}\n${site}}`);
  // Started by root, its workers are another user, and they spool large bodies here.
  chmodSync(folder, 0o755);
  return { command: ["nginx", "-e", "stderr", "-p", folder, "-c", "nginx.conf"], authority: join(folder, "ca.pem") };
}

function shakesHands(port) {
  return new Promise((done) => {
    const socket = connect({ host: "127.0.0.1", port, servername: "localhost", rejectUnauthorized: false });
    socket.on("error", () => done(false)).on("secureConnect", () => done(Boolean(socket.destroy())));
  });
}

/** Gives the file of the authority behind its certificate, and a way to stop it. */
export async function startProxy(kind, site) {
  const folder = mkdtempSync(join(tmpdir(), "hushday-proxy-"));
  const { command, env, authority } = await { caddy, nginx }[kind](folder, site);
  const child = spawn(command[0], command.slice(1), {
    cwd: folder,
    env: { PATH, HOME: folder, ...env },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exited = once(child, "exit");
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  const stop = async () => {
    child.kill(kind === "caddy" ? "SIGKILL" : "SIGTERM");
    await exited;
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    await expect.poll(async () => (await shakesHands(site.port)) || log).toBe(true);
  } catch (error) {
    await stop();
    throw error;
  }
  return { authority, stop };
}
