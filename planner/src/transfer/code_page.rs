//! The encodings that the user can choose for a file that is not in Unicode.

/// An encoding other than Unicode, named after the languages that it is used for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum CodePage {
    Western,
    WesternMac,
    CentralEuropean,
    CentralEuropeanIso,
    Baltic,
    Cyrillic,
    Greek,
    Turkish,
    Hebrew,
    Arabic,
    Vietnamese,
    Thai,
    Japanese,
    Korean,
    SimplifiedChinese,
    TraditionalChinese,
}

impl CodePage {
    /// Every code page, in the order of a menu.
    pub const ALL: &[Self] = &[
        Self::Western,
        Self::WesternMac,
        Self::CentralEuropean,
        Self::CentralEuropeanIso,
        Self::Baltic,
        Self::Cyrillic,
        Self::Greek,
        Self::Turkish,
        Self::Hebrew,
        Self::Arabic,
        Self::Vietnamese,
        Self::Thai,
        Self::Japanese,
        Self::Korean,
        Self::SimplifiedChinese,
        Self::TraditionalChinese,
    ];

    /// Its WHATWG name, for [`Answers::encoding`](super::Answers::encoding).
    pub const fn label(self) -> &'static str {
        match self {
            Self::Western => "windows-1252",
            Self::WesternMac => "macintosh",
            Self::CentralEuropean => "windows-1250",
            Self::CentralEuropeanIso => "ISO-8859-2",
            Self::Baltic => "windows-1257",
            Self::Cyrillic => "windows-1251",
            Self::Greek => "windows-1253",
            Self::Turkish => "windows-1254",
            Self::Hebrew => "windows-1255",
            Self::Arabic => "windows-1256",
            Self::Vietnamese => "windows-1258",
            Self::Thai => "windows-874",
            Self::Japanese => "Shift_JIS",
            Self::Korean => "EUC-KR",
            Self::SimplifiedChinese => "GBK",
            Self::TraditionalChinese => "Big5",
        }
    }

    const fn english_name(self) -> &'static str {
        match self {
            Self::Western => "Western European",
            Self::WesternMac => "Western European (Mac)",
            Self::CentralEuropean => "Central European",
            Self::CentralEuropeanIso => "Central European (ISO)",
            Self::Baltic => "Baltic",
            Self::Cyrillic => "Cyrillic",
            Self::Greek => "Greek",
            Self::Turkish => "Turkish",
            Self::Hebrew => "Hebrew",
            Self::Arabic => "Arabic",
            Self::Vietnamese => "Vietnamese",
            Self::Thai => "Thai",
            Self::Japanese => "Japanese",
            Self::Korean => "Korean",
            Self::SimplifiedChinese => "Simplified Chinese",
            Self::TraditionalChinese => "Traditional Chinese",
        }
    }
}

/// The [label](CodePage::label) and the English name of each [`CodePage`].
pub const ENCODINGS: [(&str, &str); 16] = {
    let (mut all, mut at) = ([("", ""); 16], 0);
    while at < all.len() {
        all[at] = (CodePage::ALL[at].label(), CodePage::ALL[at].english_name());
        at += 1;
    }
    all
};
