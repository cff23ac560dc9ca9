// Stand-ins for a passkey's authenticator and for an authenticator app.

import { createHmac } from "node:crypto";

/** Gives a page Chromium's virtual authenticator, which verifies its user without being asked. */
export async function plugInAuthenticator(page, { hasPrf }) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("WebAuthn.enable");
  const options = { protocol: "ctap2", ctap2Version: "ctap2_1", transport: "internal", hasResidentKey: true, hasUserVerification: true, isUserVerified: true, hasPrf };
  const { authenticatorId } = await devtools.send("WebAuthn.addVirtualAuthenticator", { options });
  return {
    verifiesUser: (isUserVerified) => devtools.send("WebAuthn.setUserVerified", { authenticatorId, isUserVerified }),
    credentials: async () => (await devtools.send("WebAuthn.getCredentials", { authenticatorId })).credentials,
  };
}

/** What the page's passkey gives for Hushday's PRF input. */
export async function prfOutput(page) {
  const bytes = await page.evaluate(async () => {
    const first = new TextEncoder().encode("hushday/1/passkey-prf");
    const publicKey = { challenge: new Uint8Array(32), userVerification: "required", extensions: { prf: { eval: { first } } } };
    const credential = await navigator.credentials.get({ publicKey });
    return [...new Uint8Array(credential.getClientExtensionResults().prf.results.first)];
  });
  return Buffer.from(bytes);
}

/** The bytes of a setup key. */
export function fromBase32(text) {
  const bits = [...text.replaceAll(" ", "")].map((letter) => "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter).toString(2).padStart(5, "0"));
  return Buffer.from(bits.join("").match(/.{8}/g).map((byte) => parseInt(byte, 2)));
}

/** The RFC 6238 code for a setup key, so many steps of 30 seconds from now. */
export function totp(setupKey, stepsAhead = 0) {
  const step = Buffer.alloc(8);
  step.writeBigUInt64BE(BigInt(Math.floor(Date.now() / 30_000) + stepsAhead));
  const mac = createHmac("sha1", fromBase32(setupKey)).update(step).digest();
  return String((mac.readUInt32BE(mac.at(-1) & 15) & 0x7fffffff) % 1_000_000).padStart(6, "0");
}
