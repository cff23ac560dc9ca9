// A second client, written from the format's description on libsodium alone.

import sodium from "libsodium-wrappers-sumo";

await sodium.ready;

const KDF = { memory_kib: 262144, passes: 3 };
const ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

const text = (bytes) => Buffer.from(bytes).toString("base64url");
const bytes = (base64) => Buffer.from(base64, "base64url");
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const random = (length) => sodium.randombytes_buf(length);
const hash = (message) => sodium.crypto_generichash(32, message, null);
const subkey = (key, ...message) => sodium.crypto_generichash(32, join(...message), key);
const bigEndian = (number, length) => Buffer.from(number.toString(16).padStart(length * 2, "0"), "hex");
const wrapLabel = (generation) => join("hushday/1/wrap", bigEndian(generation, 4));
const headLabel = (seq) => join("hushday/1/head", bigEndian(seq, 8));
const rowLabel = (id) => join("hushday/1/row", bytes(id));

function seal(key, label, message) {
  const nonce = random(24);
  const ciphertext = sodium.crypto_aead_xchacha20poly1305_ietf_encrypt(message, label, null, nonce, key);
  return { nonce: text(nonce), ciphertext: text(ciphertext) };
}

function open(key, label, { nonce, ciphertext }) {
  return Buffer.from(
    sodium.crypto_aead_xchacha20poly1305_ietf_decrypt(null, bytes(ciphertext), label, bytes(nonce), key),
  );
}

function padded(value) {
  const json = Buffer.from(JSON.stringify(value));
  return Buffer.concat([json, Buffer.alloc((512 - (json.length % 512)) % 512, " ")]);
}

// Accounts made here share their salts, so each secret is stretched once for the whole run.
const SALTS = { auth_salt: text(random(16)), kek_salt: text(random(16)), rec_salt: text(random(16)) };
const stretched = new Map();

export function stretch(secret, salt, kdf) {
  const key = JSON.stringify([secret, salt, kdf]);
  if (!stretched.has(key)) {
    const [memory, algorithm] = [kdf.memory_kib * 1024, sodium.crypto_pwhash_ALG_ARGON2ID13];
    stretched.set(key, sodium.crypto_pwhash(32, secret.normalize("NFC"), bytes(salt), kdf.passes, memory, algorithm));
  }
  return stretched.get(key);
}

function passwordKeys(password, { kdf, kek_salt, auth_salt }) {
  const p = stretch(password, kek_salt, kdf);
  return {
    stretched: p,
    kek: subkey(p, "hushday/1/password-kek"),
    verifier: subkey(p, "hushday/1/password-verifier", bytes(auth_salt)),
  };
}

function recoveryKeys(code, { kdf, rec_salt }) {
  const r = stretch(code.replaceAll("-", ""), rec_salt, kdf);
  return { stretched: r, kek: subkey(r, "hushday/1/recovery-kek"), verifier: subkey(r, "hushday/1/recovery-verifier") };
}

function newCode() {
  const body = [...random(28)].map((byte) => ALPHABET[byte % 32]).join("");
  const check = Buffer.from(hash(Buffer.from(body))).readUInt16BE(0) >> 6;
  return (body + ALPHABET[check >> 5] + ALPHABET[check % 32]).match(/.{5}/g).join("-");
}
const CODE = newCode();

export const newId = () => text(random(16));

export class SodiumClient {
  /** The keys that must never leave a client, by name. */
  secrets = {};
  #cookie = "";

  constructor(url, { email, handle, password }) {
    Object.assign(this, { url, email, handle, password });
  }

  /** Gives the answer's JSON, and throws on any status but 2xx. */
  async call(path, body, method = body ? "POST" : "GET") {
    const headers = { "Content-Type": "application/json", Cookie: this.#cookie };
    if (this.key) headers["Hushday-Write-Key"] = text(subkey(this.key, "hushday/1/write"));
    const answer = await fetch(new URL(path, this.url), { method, headers, body: JSON.stringify(body) });
    const content = await answer.text();
    if (!answer.ok) throw new Error(`${path}: ${answer.status} ${content}`);
    this.#cookie = answer.headers.getSetCookie().map((cookie) => cookie.split(";")[0]).join("; ") || this.#cookie;
    return content ? JSON.parse(content) : undefined;
  }

  async signUp(more = {}) {
    Object.assign(this, { key: random(32), generation: 1, code: CODE });
    const { auth_salt, kek_salt, rec_salt } = SALTS;
    const common = { generation: 1, kdf: KDF };
    const p = passwordKeys(this.password, { ...common, ...SALTS });
    const r = recoveryKeys(CODE, { ...common, ...SALTS });
    const [byPassword, byCode] = [p, r].map(({ kek }) => seal(kek, wrapLabel(1), this.key));
    await this.call("api/auth/signup", {
      email: this.email,
      handle: this.handle,
      write_key: text(subkey(this.key, "hushday/1/write")),
      password: {
        ...common, auth_salt, kek_salt, auth_verifier: text(p.verifier),
        wrapped_dek_pw: byPassword.ciphertext, dek_pw_nonce: byPassword.nonce,
      },
      recovery: {
        ...common, rec_salt, rec_verifier: text(r.verifier),
        wrapped_dek_rec: byCode.ciphertext, dek_rec_nonce: byCode.nonce,
      },
      ...more,
    });
    this.#learn("password", p);
    this.#learn("code", r);
    return this;
  }

  async signIn() {
    const { email } = this;
    const p = passwordKeys(this.password, await this.call("api/auth/challenge", { email }));
    const answer = await this.call("api/auth/login", { email, auth_verifier: text(p.verifier) });
    this.generation = answer.generation;
    const wrap = { nonce: answer.dek_pw_nonce, ciphertext: answer.wrapped_dek_pw };
    this.key = open(p.kek, wrapLabel(answer.generation), wrap);
    this.#learn("password", p);
    return this;
  }

  /** The data key, as the recovery slot holds it. */
  async keyByCode(code) {
    const { email } = this;
    const r = recoveryKeys(code, await this.call("api/auth/recovery-challenge", { email }));
    const answer = await this.call("api/auth/recovery-unlock", { email, rec_verifier: text(r.verifier) });
    this.#learn("code", r);
    const wrap = { nonce: answer.dek_rec_nonce, ciphertext: answer.wrapped_dek_rec };
    return open(r.kek, wrapLabel(answer.generation), wrap);
  }

  #learn(name, keys) {
    Object.assign(this.secrets, {
      "data key": this.key,
      [`stretched ${name}`]: keys.stretched,
      [`key from the ${name}`]: keys.kek,
    });
  }

  async #pull() {
    const rows = new Map();
    let page = { seq: 0, more: true };
    while (page.more) {
      page = await this.call(`api/rows?after=${page.seq}`);
      for (const row of page.rows) rows.set(row.id, row);
    }
    return { rows, seq: page.seq, head: page.head };
  }

  /** Every payload with its `id`, after checking the head and the padding. */
  async read() {
    const { rows, seq, head } = await this.#pull();
    if (head && JSON.parse(open(this.key, headLabel(seq), head)).digest !== digest(rows)) {
      throw new Error("the head does not match the rows");
    }
    return [...rows.values()].map((row) => {
      const plain = open(this.key, rowLabel(row.id), row);
      if (plain.length % 512) throw new Error("a row is not padded");
      return { id: row.id, ...JSON.parse(plain) };
    });
  }

  /** Stores payloads. One with an `id` takes that row. */
  async write(payloads) {
    let { rows, seq, head } = await this.#pull();
    const { generation } = this;
    for (let from = 0; from < payloads.length; from += 500) {
      const batch = payloads
        .slice(from, from + 500)
        .map(({ id = newId(), ...payload }) => ({ id, generation, ...seal(this.key, rowLabel(id), padded(payload)) }));
      for (const row of batch) rows.set(row.id, row);
      const base = head?.nonce ?? null;
      head = { generation, ...seal(this.key, headLabel(seq + batch.length), padded({ digest: digest(rows) })) };
      ({ seq } = await this.call("api/rows", { base, rows: batch, head }));
    }
  }
}

const entries = new WeakMap();

function digest(rows) {
  const entry = (row) => {
    if (!entries.has(row)) entries.set(row, join(bytes(row.id), hash(join(bytes(row.nonce), bytes(row.ciphertext)))));
    return entries.get(row);
  };
  return text(hash(Buffer.concat([...rows.values()].map(entry).sort(Buffer.compare))));
}

/** The titles that the server holds for `account`, sorted. */
export const storedTitles = async (account) => (await account.read()).flatMap((row) => row.title ?? []).sort();
