// WebAuthn. Each function hands over only named fields: a whole credential holds the PRF output.

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

const TIMEOUT_MS = 240_000;

/** @returns {boolean} whether this browser, at this address, can have passkeys */
export function canUsePasskeys() {
  const isIpAddress = /^[\d.]+$|:/.test(location.hostname);
  return "PublicKeyCredential" in window && !isIpAddress;
}

/**
 * @param {Bytes} challenge
 * @param {Bytes} userId
 * @param {string} userName
 * @param {Int32Array} algorithms
 * @param {Bytes[]} exclude
 * @param {Bytes} prfInput
 * @returns {Promise<unknown[]>} the id, client data, attestation, PRF output, and whether it has a PRF
 */
export async function createPasskey(challenge, userId, userName, algorithms, exclude, prfInput) {
  const made = await navigator.credentials.create({
    publicKey: {
      challenge,
      rp: { name: "Hushday" },
      user: { id: userId, name: userName, displayName: userName },
      pubKeyCredParams: Array.from(algorithms, (alg) => ({ type: "public-key", alg })),
      excludeCredentials: descriptors(exclude),
      authenticatorSelection: { residentKey: "required", requireResidentKey: true, userVerification: "required" },
      extensions: { prf: { eval: { first: prfInput } } },
      timeout: TIMEOUT_MS,
    },
  });
  const credential = /** @type {PublicKeyCredential} */ (made);
  const response = /** @type {AuthenticatorAttestationResponse} */ (credential.response);
  const { prf } = credential.getClientExtensionResults();
  const parts = [credential.rawId, response.clientDataJSON, response.attestationObject, prf?.results?.first];
  return [...parts.map(bytes), Boolean(prf?.enabled)];
}

/**
 * @param {Bytes} challenge
 * @param {Bytes[]} allow none means any passkey for this site
 * @param {Bytes} prfInput
 * @returns {Promise<Uint8Array[]>} the id, client data, authenticator data, PRF output and signature
 */
export async function usePasskey(challenge, allow, prfInput) {
  const used = await navigator.credentials.get({
    publicKey: {
      challenge,
      allowCredentials: descriptors(allow),
      userVerification: "required",
      extensions: { prf: { eval: { first: prfInput } } },
      timeout: TIMEOUT_MS,
    },
  });
  const credential = /** @type {PublicKeyCredential} */ (used);
  const response = /** @type {AuthenticatorAssertionResponse} */ (credential.response);
  const output = credential.getClientExtensionResults().prf?.results?.first;
  return [credential.rawId, response.clientDataJSON, response.authenticatorData, output, response.signature].map(bytes);
}

/**
 * @param {Bytes[]} ids
 * @returns {PublicKeyCredentialDescriptor[]}
 */
function descriptors(ids) {
  return ids.map((id) => ({ type: "public-key", id }));
}

/**
 * Browsers give a buffer, and some password managers a view or a plain array.
 * @param {BufferSource | undefined} source
 */
function bytes(source) {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  return new Uint8Array(source ?? []);
}
