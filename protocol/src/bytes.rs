//! Byte strings that serialize as base64url without padding.

use std::{fmt, marker::PhantomData, str::FromStr};

use base64::{Engine, display::Base64Display, engine::general_purpose::URL_SAFE_NO_PAD};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

/// Exactly `N` bytes. `Debug` hides them, since some are secrets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bytes<const N: usize>(pub [u8; N]);

/// Any number of bytes.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Blob(pub Vec<u8>);

/// A parse error: the text is not base64url without padding, or has the wrong length.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BadBytes {
    length: Option<usize>,
}

impl fmt::Display for BadBytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("expected ")?;
        if let Some(length) = self.length {
            write!(f, "{length} ")?;
        }
        f.write_str("bytes in base64url without padding")
    }
}

impl std::error::Error for BadBytes {}

/// The engine for ciphertexts, of which a sync moves megabytes.
fn bulk_engine() -> &'static impl Engine {
    #[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon")))]
    {
        use base64::engine::{Simd, general_purpose::NO_PAD};
        static SIMD: std::sync::OnceLock<Simd> = std::sync::OnceLock::new();
        SIMD.get_or_init(|| Simd::url_safe(NO_PAD))
    }
    #[cfg(not(any(
        target_arch = "x86_64",
        all(target_arch = "aarch64", target_feature = "neon")
    )))]
    &URL_SAFE_NO_PAD
}

impl Blob {
    /// Adds the text of `bytes` to `output`, for a writer that has no `Blob` and wants no copy.
    pub fn append_text(bytes: &[u8], output: &mut Vec<u8>) {
        let start = output.len();
        output.resize(start + (bytes.len() * 4).div_ceil(3), 0);
        // It fails only for want of room.
        bulk_engine().encode_slice(bytes, &mut output[start..]).ok();
    }
}

impl<const N: usize> FromStr for Bytes<N> {
    type Err = BadBytes;

    fn from_str(text: &str) -> Result<Self, BadBytes> {
        let mut bytes = [0; N];
        match URL_SAFE_NO_PAD.decode_slice(text, &mut bytes) {
            Ok(length) if length == N => Ok(Self(bytes)),
            _ => Err(BadBytes { length: Some(N) }),
        }
    }
}

impl FromStr for Blob {
    type Err = BadBytes;

    fn from_str(text: &str) -> Result<Self, BadBytes> {
        bulk_engine().decode(text).map(Self).map_err(|_| BadBytes { length: None })
    }
}

impl<const N: usize> fmt::Display for Bytes<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Base64Display::new(&self.0, &URL_SAFE_NO_PAD).fmt(f)
    }
}

impl fmt::Display for Blob {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Base64Display::new(&self.0, &URL_SAFE_NO_PAD).fmt(f)
    }
}

impl<const N: usize> fmt::Debug for Bytes<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Bytes<{N}>")
    }
}

impl fmt::Debug for Blob {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Blob({} bytes)", self.0.len())
    }
}

impl<const N: usize> Serialize for Bytes<N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Serialize for Blob {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Decodes straight from the parser's buffer, with no `String` between.
struct Decode<T>(PhantomData<T>);

impl<T: FromStr<Err = BadBytes>> de::Visitor<'_> for Decode<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a base64url string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }
}

impl<'de, const N: usize> Deserialize<'de> for Bytes<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Decode(PhantomData))
    }
}

impl<'de> Deserialize<'de> for Blob {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Decode(PhantomData))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_canonical_text_of_the_right_length_is_read() {
        assert_eq!("-_8".parse(), Ok(Bytes([0xfb, 0xff])));
        assert_eq!(Bytes([0xfb, 0xff]).to_string(), "-_8");
        for text in ["", "-w", "-_8A", "-_8=", "+/8", "-_9", " -_8", "-_8AAAAAAAAAAAAA"] {
            assert!(text.parse::<Bytes<2>>().is_err(), "{text:?}");
        }
    }

    #[test]
    fn the_bulk_engine_agrees_with_the_plain_one() {
        for length in 0..200 {
            let blob = Blob((0..length).map(|index: u8| index.wrapping_mul(149)).collect());
            let (text, mut appended) = (blob.to_string(), b"x".to_vec());
            Blob::append_text(&blob.0, &mut appended);
            assert_eq!(appended, format!("x{text}").as_bytes());
            assert_eq!(text.parse(), Ok(blob));
            assert!(format!("+AAA{text}").parse::<Blob>().is_err());
            assert!(format!("{text}=").parse::<Blob>().is_err());
        }
    }

    #[test]
    fn every_length_in_use_makes_the_round_trip() {
        fn check<const N: usize>() {
            assert_eq!(Bytes([0xa7; N]).to_string().parse(), Ok(Bytes([0xa7; N])));
        }
        check::<16>();
        check::<24>();
        check::<32>();
        check::<48>();
    }
}
