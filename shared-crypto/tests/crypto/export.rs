//! Exports sealed under a passphrase.

use shared_crypto::{BadKdf, ExportError, ExportLock, Password, Stretched, WorkArea};

#[test]
fn the_frozen_export_of_version_1_opens() {
    let file = include_bytes!("fixtures/export-v1.bin");
    let job = ExportLock::of(file).unwrap().job(&Password::new("blåbær på ski"));
    let stretched = job.run(&mut WorkArea::default()).unwrap();
    assert_eq!(ExportLock::open(&stretched, file).unwrap(), br#"{"title":"Skate on the lake"}"#);
}

#[test]
fn a_wrong_passphrase_and_every_damage_are_refused() {
    let stretched = Stretched::from_secret(&[1; 32]);
    let file = ExportLock::generate().unwrap().seal(&stretched, b"plans").unwrap();
    assert!(ExportLock::is_sealed(&file));
    assert_eq!(ExportLock::open(&stretched, &file).unwrap(), b"plans");
    let wrong = Stretched::from_secret(&[2; 32]);
    assert_eq!(ExportLock::open(&wrong, &file), Err(ExportError::WrongOrDamaged));

    let altered = |at: usize, bits: u8| {
        let mut file = file.clone();
        file[at] ^= bits;
        ExportLock::open(&stretched, &file).unwrap_err()
    };
    for at in 0..file.len() {
        altered(at, 1);
        assert!(ExportLock::open(&stretched, &file[..at]).is_err());
    }
    assert_eq!(altered(14, 2), ExportError::Newer);
    assert_eq!(altered(16, 4), ExportError::Cost(BadKdf::TooWeak));
}
