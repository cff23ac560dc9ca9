//! Known answers, computed with libsodium.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use serde_json::Value;
use shared_crypto::{
    DataKey, Kdf, Password, RowsDigest, Sealed, StretchJob, WorkArea, Wrap, WrapKey, row_hash,
};

fn vectors() -> Value {
    serde_json::from_str(include_str!("fixtures/vectors-v1.json")).unwrap()
}

fn bytes<T: TryFrom<Vec<u8>, Error: std::fmt::Debug>>(value: &Value) -> T {
    URL_SAFE_NO_PAD.decode(value.as_str().unwrap()).unwrap().try_into().unwrap()
}

fn sealed(value: &Value) -> Sealed {
    Sealed { nonce: bytes(&value["nonce"]), ciphertext: bytes(&value["ciphertext"]) }
}

fn padded(payload: &Value) -> Vec<u8> {
    let mut bytes = payload.as_str().unwrap().as_bytes().to_vec();
    bytes.resize(512, b' ');
    bytes
}

#[test]
fn a_password_gives_the_known_verifier_and_opens_the_known_wrap() {
    let all = vectors();
    let (known, slot) = (&all["password"], &all["password"]["slot"]);
    let password = Password::new(known["typed"].as_str().unwrap());
    let job = StretchJob::password(&password, bytes(&slot["kek_salt"]), Kdf::FLOOR);
    let in_worker = StretchJob::from_bytes(&job.to_bytes()).unwrap();
    let mut area = WorkArea::default();
    area.reserve(Kdf::FLOOR).unwrap();
    area.rehearse();
    let stretched = in_worker.run(&mut area).unwrap();
    assert_eq!(*stretched.expose_secret(), bytes::<[u8; 32]>(&known["stretched"]));

    let (key, verifier) = stretched.password_keys(&bytes(&slot["auth_salt"]));
    assert_eq!(*verifier.expose_secret(), bytes::<[u8; 32]>(&slot["auth_verifier"]));
    let wrap =
        Wrap { nonce: bytes(&slot["dek_pw_nonce"]), ciphertext: bytes(&slot["wrapped_dek_pw"]) };
    assert_eq!(*key.open(&wrap, 1).unwrap().expose_secret(), bytes::<[u8; 32]>(&all["dek"]));

    let (_, with_swapped_salt) = stretched.password_keys(&bytes(&slot["kek_salt"]));
    assert_ne!(*with_swapped_salt.expose_secret(), bytes::<[u8; 32]>(&known["kek_pw"]));
}

#[test]
fn a_recovery_code_gives_the_known_verifier_and_opens_the_known_wrap() {
    let all = vectors();
    let (known, slot) = (&all["recovery"], &all["recovery"]["slot"]);
    let code = known["code"].as_str().unwrap().parse().unwrap();
    let job = StretchJob::recovery(&code, bytes(&slot["rec_salt"]), Kdf::FLOOR);
    let stretched = job.run(&mut WorkArea::default()).unwrap();
    assert_eq!(*stretched.expose_secret(), bytes::<[u8; 32]>(&known["stretched"]));

    let (key, verifier) = stretched.recovery_keys();
    assert_eq!(*verifier.expose_secret(), bytes::<[u8; 32]>(&slot["rec_verifier"]));
    let wrap =
        Wrap { nonce: bytes(&slot["dek_rec_nonce"]), ciphertext: bytes(&slot["wrapped_dek_rec"]) };
    assert_eq!(*key.open(&wrap, 1).unwrap().expose_secret(), bytes::<[u8; 32]>(&all["dek"]));
}

#[test]
fn the_known_rows_and_head_open_and_agree() {
    let all = vectors();
    let key = DataKey::from_secret(&bytes(&all["dek"]));
    assert_eq!(*key.write_key().expose_secret(), bytes::<[u8; 32]>(&all["write_key"]));

    let mut hashes = std::collections::BTreeMap::new();
    for known in all["rows"].as_array().unwrap() {
        let (id, row) = (bytes::<[u8; 16]>(&known["row"]["id"]), sealed(&known["row"]));
        hashes.insert(id, row_hash(&row));
        assert_eq!(key.open_row(&id, row).unwrap(), padded(&known["payload"]));
    }
    assert!(!hashes.is_empty());
    let head = key.open_head(2, sealed(&all["head"]["head"])).unwrap();
    assert_eq!(*head, padded(&all["head"]["payload"]));

    let mut digest = RowsDigest::default();
    hashes.iter().for_each(|(id, hash)| digest.add(id, hash));
    let head: Value = serde_json::from_slice(&head).unwrap();
    assert_eq!(digest.finish(), bytes::<[u8; 32]>(&head["digest"]));
}

#[test]
fn a_passkeys_wrap_and_a_keyed_name_of_version_1_hold() {
    assert_eq!(WrapKey::PASSKEY_PRF_INPUT, b"hushday/1/passkey-prf");
    let sealed = "PFPnHUhfFpd2cQkf8N_OzToWWnsNT8zyoJJZBULBE5gnJhcu1YmtSKaU8i3p6bkp";
    let wrap = Wrap { nonce: [5; 24], ciphertext: bytes(&sealed.into()) };
    let key = WrapKey::from_passkey(&[9; 32]).open(&wrap, 1).unwrap();
    assert_eq!(key.expose_secret(), &[7; 32]);
    let name: [u8; 32] = bytes(&"LZh5kQV2BbdqeVh79IbCa7c9TXOfgxA90BxNDIeR_v4".into());
    assert_eq!(key.name("import", b"data"), name);
}
