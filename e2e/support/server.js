// The real binary, on a free loopback port, with a data folder of its own.

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../..");
const BINARY = process.env.HUSHDAY_BINARY ?? resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug/hushday");
/** Without the settings of a Hushday that the caller may run. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("HUSHDAY_")));

/** Runs a subcommand and gives what it printed. A failure throws with that and its complaint. */
export function hushday(...words) {
  return new Promise((done, failed) =>
    execFile(BINARY, words, { env }, (error, printed, complaint) => (error ? failed(new Error(printed + complaint, { cause: error })) : done(printed.trim()))),
  );
}

export class Server {
  folder = mkdtempSync(join(tmpdir(), "hushday-"));
  data = join(this.folder, "data");
  log = "";
  port = 0;
  /** Another binary than the one under test, for the next start. */
  binary;
  #process;

  constructor(flags = []) {
    this.flags = flags;
  }

  /** By name, since a passkey cannot belong to an IP address. */
  get url() {
    return `http://localhost:${this.port}/`;
  }

  /** After `stop`, it comes back on the same port. */
  async start() {
    const flags = ["serve", "--listen", `127.0.0.1:${this.port}`, "--data", this.data, ...this.flags];
    const child = (this.#process = spawn(this.binary ?? BINARY, flags, { env }));
    let printed = "";
    await new Promise((listening, failed) => {
      child.on("error", failed);
      child.on("exit", () => failed(new Error(`the server stopped:\n${printed}`)));
      for (const stream of [child.stdout, child.stderr]) {
        stream.on("data", (text) => {
          this.log += text;
          printed += text;
          const address = printed.match(/127\.0\.0\.1:([1-9]\d*)\D/);
          if (address) listening((this.port = Number(address[1])));
        });
      }
    });
    return this;
  }

  async stop(signal = "SIGTERM") {
    const child = this.#process;
    if (!child || child.exitCode !== null || child.signalCode !== null) return;
    child.kill(signal);
    await once(child, "exit");
  }

  /** The content of every file in the data folder, by name. */
  files() {
    const entries = readdirSync(this.data, { recursive: true, withFileTypes: true });
    const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
    return new Map(paths.map((path) => [path, readFileSync(path)]));
  }

  async remove() {
    await this.stop("SIGKILL");
    rmSync(this.folder, { recursive: true, force: true });
  }
}
