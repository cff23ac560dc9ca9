//! Encryption of rows, heads, records and wraps, and the limits on Argon2id's cost.

use shared_crypto::{BadKdf, DataKey, Kdf, NotAuthentic, Password, StretchJob, WrapKey};

#[test]
fn a_row_opens_only_unaltered_under_its_own_id_and_key() {
    let key = DataKey::generate().unwrap();
    let row = key.seal_row(&[1; 16], b"{}").unwrap();
    assert_eq!(key.open_row(&[1; 16], row.clone()).unwrap().trim_ascii_end(), b"{}");
    assert_eq!(key.open_row(&[2; 16], row.clone()), Err(NotAuthentic));
    assert_eq!(DataKey::generate().unwrap().open_row(&[1; 16], row.clone()), Err(NotAuthentic));
    for at in 0..row.ciphertext.len() {
        let (mut altered, mut cut) = (row.clone(), row.clone());
        altered.ciphertext[at] ^= 1;
        cut.ciphertext.truncate(at);
        assert_eq!(key.open_row(&[1; 16], altered), Err(NotAuthentic));
        assert_eq!(key.open_row(&[1; 16], cut), Err(NotAuthentic));
    }
}

#[test]
fn a_head_a_record_and_a_wrap_are_bound_to_their_numbers() {
    let key = DataKey::generate().unwrap();
    assert!(key.open_head(8, key.seal_head(7, b"{}").unwrap()).is_err());
    assert!(key.open_record(8, key.seal_record(7, b"{}").unwrap()).is_err());
    let passkey = WrapKey::from_passkey(&[3; 32]);
    let wrap = passkey.wrap(&key, 2).unwrap();
    assert_eq!(passkey.open(&wrap, 2).unwrap().fingerprint(), key.fingerprint());
    assert!(passkey.open(&wrap, 1).is_err());
    assert!(WrapKey::from_passkey(&[4; 32]).open(&wrap, 2).is_err());
}

#[test]
fn every_write_has_a_new_nonce_and_a_padded_size() {
    let key = DataKey::generate().unwrap();
    let seal = |len| key.seal_row(&[1; 16], &vec![b'x'; len]).unwrap();
    assert_ne!(seal(1).nonce, seal(1).nonce);
    assert_eq!([0, 1, 512, 513].map(|len| seal(len).ciphertext.len() - 16), [512, 512, 512, 1024]);
}

#[test]
fn a_cost_outside_the_range_is_refused() {
    assert_eq!(Kdf::new(262_144, 3), Ok(Kdf::FLOOR));
    assert!(Kdf::new(1_048_576, 16).is_ok());
    assert_eq!(Kdf::new(262_143, 16), Err(BadKdf::TooWeak));
    assert_eq!(Kdf::new(1_048_576, 2), Err(BadKdf::TooWeak));
    assert_eq!(Kdf::new(1_048_577, 3), Err(BadKdf::TooCostly));
    assert_eq!(Kdf::new(262_144, 17), Err(BadKdf::TooCostly));

    let mut message = StretchJob::password(&Password::new("x"), [0; 16], Kdf::FLOOR).to_bytes();
    message[7] = 1;
    assert!(StretchJob::from_bytes(&message).is_err());
}

#[test]
fn a_password_is_measured_in_composed_characters() {
    assert!(Password::new(&"å".repeat(12)).is_long_enough());
    assert!(!Password::new(&"a\u{30a}".repeat(11)).is_long_enough());
}

#[test]
fn secrets_do_not_print() {
    let key = DataKey::generate().unwrap();
    assert_eq!(format!("{key:?} {:?}", key.write_key()), "DataKey(..) WriteKey(..)");
}
