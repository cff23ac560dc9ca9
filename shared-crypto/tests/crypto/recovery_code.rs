//! The recovery code, as people type and paste it.

use shared_crypto::{CodeError, RecoveryCode};

const CODE: &str = "01234-56789-ABCDE-FGHJK-MNPQR-STVHE";

#[test]
fn a_code_is_read_as_people_type_it() {
    for typed in [
        "0123456789abcdefghjkmnpqrstvhe",
        "  OI234 56789\tABCDE\r\nFGHJK\u{a0}MNPQR STVHE\n",
        "ol234–56789—ABCDE‑FGHJK−MNPQR\u{ad}STVHE",
        "\u{feff}“01234\u{200b}56789_ABCDE.FGHJK - MNPQR--STVHE”.",
        "０１２３４ー５６７８９－ａｂｃｄｅ　FGHJK-MNPQR-ﬆVHE",
        "0ı234-56789-ABCDE-FGHJK-MNPQR-STVHE",
        "0İ234-56789-ABCDE-FGHJK-MNPQR-STVHE",
    ] {
        assert_eq!(*typed.parse::<RecoveryCode>().expect(typed).expose_text(), CODE);
    }
}

#[test]
fn a_typo_is_named() {
    let error = |typed: &str| typed.parse::<RecoveryCode>().unwrap_err();
    assert_eq!(error(""), CodeError::Length(0));
    assert_eq!(error(&CODE[1..]), CodeError::Length(29));
    assert_eq!(error(&CODE.replace('V', "u")), CodeError::Character('U'));
    assert_eq!(error(&CODE.replace('B', "8")), CodeError::Check);
    assert_eq!(error(&CODE.replace("56", "65")), CodeError::Check);
}

#[test]
fn new_codes_differ_use_the_whole_alphabet_and_read_back() {
    let mut seen = std::collections::BTreeSet::new();
    for _ in 0..2000 {
        let code = RecoveryCode::generate().unwrap();
        assert_eq!(code.expose_text().parse(), Ok(code.clone()));
        assert!(seen.insert(code.expose_text().to_string()));
    }
    let first: std::collections::BTreeSet<_> = seen.iter().map(|code| &code[..1]).collect();
    assert_eq!(first.len(), 32);
}

#[test]
fn its_end_confirms_a_code_however_it_is_typed() {
    let code: RecoveryCode = CODE.parse().unwrap();
    for typed in [" mnpqr stvhe", "MNPQR-STVHE", "ol234 56789 abcde fghjk mnpqr stvhe"] {
        assert!(code.is_confirmed_by(typed), "{typed}");
    }
    for typed in ["", "STVHE", "01234-56789", "MNPQR-STVHF"] {
        assert!(!code.is_confirmed_by(typed), "{typed}");
    }
}
