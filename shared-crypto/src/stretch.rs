//! Key derivation ("stretching") with Argon2id, which makes each guess at a secret costly.

use argon2::{Algorithm, Argon2, Block, Params, Version};
use unicode_normalization::UnicodeNormalization;
use zeroize::{Zeroize, Zeroizing};

use crate::{
    RecoveryCode,
    primitives::{Secret, secret},
};

/// A salt of sixteen random bytes.
pub type Salt = [u8; 16];

/// Argon2id's cost parameters. A value of this type is always within the allowed range.
#[doc(alias = "Argon2Params")]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Kdf {
    memory_kib: u32,
    passes: u32,
}

/// A cost outside the allowed range.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum BadKdf {
    /// Under 256 MiB or 3 passes: guesses would be cheap.
    #[error("weaker password protection than Hushday allows")]
    TooWeak,
    /// Over 1 GiB or 16 passes: the device would stall.
    #[error("more memory or time for password protection than Hushday allows")]
    TooCostly,
}

impl Kdf {
    /// 256 MiB and 3 passes: the cost of new slots, and the least that is accepted.
    pub const FLOOR: Self = Self { memory_kib: 256 * 1024, passes: 3 };
    const CEILING: Self = Self { memory_kib: 1024 * 1024, passes: 16 };

    /// Checks a cost that came from a server or a file.
    ///
    /// Without the floor, a hostile server could ask for a cheap stretch, and then guess the
    /// password from the verifier.
    pub fn new(memory_kib: u32, passes: u32) -> Result<Self, BadKdf> {
        if memory_kib < Self::FLOOR.memory_kib || passes < Self::FLOOR.passes {
            Err(BadKdf::TooWeak)
        } else if memory_kib > Self::CEILING.memory_kib || passes > Self::CEILING.passes {
            Err(BadKdf::TooCostly)
        } else {
            Ok(Self { memory_kib, passes })
        }
    }

    /// The size of the work area.
    pub fn memory_kib(self) -> u32 {
        self.memory_kib
    }

    /// The number of passes over it.
    pub fn passes(self) -> u32 {
        self.passes
    }

    pub(crate) fn to_bytes(self) -> Vec<u8> {
        [self.memory_kib.to_be_bytes(), self.passes.to_be_bytes()].concat()
    }

    pub(crate) fn from_bytes([a, b, c, d, passes @ ..]: [u8; 8]) -> Result<Self, BadKdf> {
        Self::new(u32::from_be_bytes([a, b, c, d]), u32::from_be_bytes(passes))
    }
}

/// A password in NFC, so that every keyboard gives the same bytes. It is not trimmed.
#[derive(PartialEq, Eq)]
pub struct Password(Zeroizing<String>);

impl Password {
    /// The fewest characters that a new password may have.
    pub const MIN_CHARS: usize = 12;

    /// The password as it was typed.
    pub fn new(typed: &str) -> Self {
        // NFC grows text at most threefold, so the buffer never moves and leaves no copy.
        let mut text = Zeroizing::new(String::with_capacity(typed.len() * 3));
        text.extend(typed.nfc());
        Self(text)
    }

    /// Whether it may be chosen as a new password.
    pub fn is_long_enough(&self) -> bool {
        self.0.chars().count() >= Self::MIN_CHARS
    }
}

secret! {
    /// Argon2id's output, from which a wrap key and a verifier are derived.
    #[doc(alias = "DerivedKey")]
    #[derive(Clone)]
    Stretched
}

impl Stretched {
    /// A result that a worker sent back.
    pub fn from_secret(bytes: &[u8; 32]) -> Self {
        Self(Zeroizing::new(*bytes))
    }

    /// The bytes for a worker to send back.
    pub fn expose_secret(&self) -> &[u8; 32] {
        &self.0
    }
}

/// Why a stretch gave no result.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum StretchError {
    /// The work area could not be had.
    #[error(
        "This device cannot spare the 256 MB of memory that protects your password. \
         Close other tabs or apps and try again."
    )]
    OutOfMemory,
    /// The job was malformed, or its worker did not run.
    #[error("The password could not be processed on this device. Reload the page and try again.")]
    Failed,
}

/// The inputs of one Argon2id run, which can be sent to a worker as bytes.
#[doc(alias("argon2", "derive_key"))]
#[derive(Clone, PartialEq, Eq)]
pub struct StretchJob {
    kdf: Kdf,
    salt: Salt,
    secret: Zeroizing<Vec<u8>>,
}

impl StretchJob {
    /// The stretch of a password.
    pub fn password(password: &Password, salt: Salt, kdf: Kdf) -> Self {
        Self { kdf, salt, secret: Zeroizing::new(password.0.as_bytes().to_vec()) }
    }

    /// The stretch of a recovery code.
    pub fn recovery(code: &RecoveryCode, salt: Salt, kdf: Kdf) -> Self {
        Self { kdf, salt, secret: Zeroizing::new(code.characters().to_vec()) }
    }

    /// The message for a worker. It holds the secret.
    pub fn to_bytes(&self) -> Zeroizing<Vec<u8>> {
        Zeroizing::new([&self.kdf.to_bytes(), self.salt.as_slice(), &self.secret].concat())
    }

    /// Reads [`Self::to_bytes`], checking the cost again.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, StretchError> {
        let (kdf, rest) = bytes.split_first_chunk().ok_or(StretchError::Failed)?;
        let (salt, secret) = rest.split_first_chunk().ok_or(StretchError::Failed)?;
        let kdf = Kdf::from_bytes(*kdf).map_err(|_| StretchError::Failed)?;
        Ok(Self { kdf, salt: *salt, secret: Zeroizing::new(secret.to_vec()) })
    }

    /// Stretches, which takes about a second. `area` grows if it has to.
    pub fn run(&self, area: &mut WorkArea) -> Result<Stretched, StretchError> {
        area.reserve(self.kdf)?;
        area.argon2id(&self.secret, &self.salt, self.kdf.memory_kib, self.kdf.passes).map(Stretched)
    }
}

/// Argon2id's memory, wiped when dropped.
///
/// It is apart from the job so that a worker can reserve it while the password is typed, and
/// answer before it wipes.
#[doc(alias = "Argon2Memory")]
#[derive(Default)]
pub struct WorkArea(Vec<Block>);

impl WorkArea {
    /// Makes room for a stretch of this cost.
    pub fn reserve(&mut self, kdf: Kdf) -> Result<(), StretchError> {
        let blocks = kdf.memory_kib as usize;
        if self.0.len() < blocks {
            // Growing in place could move the old blocks and leave them unwiped.
            *self = Self::default();
            self.0.try_reserve_exact(blocks).map_err(|_| StretchError::OutOfMemory)?;
            self.0.resize(blocks, Block::new());
        }
        Ok(())
    }

    /// Warms the JIT up with a small dummy run in the reserved area.
    ///
    /// A browser optimises only code that has run, and never during a call, so without this the
    /// real stretch's outer loop stays slow.
    #[doc(alias = "warm_up")]
    pub fn rehearse(&mut self) {
        let _ = self.argon2id(&[], &Salt::default(), 8 * 1024, 3);
    }

    fn argon2id(
        &mut self,
        secret: &[u8],
        salt: &Salt,
        memory_kib: u32,
        passes: u32,
    ) -> Result<Secret, StretchError> {
        let params =
            Params::new(memory_kib, passes, 1, Some(32)).map_err(|_| StretchError::Failed)?;
        let mut out = Secret::default();
        Argon2::new(Algorithm::Argon2id, Version::V0x13, params)
            .hash_password_into_with_memory(secret, salt, &mut *out, &mut self.0)
            .map_err(|_| StretchError::Failed)?;
        Ok(out)
    }
}

impl Drop for WorkArea {
    fn drop(&mut self) {
        self.0.iter_mut().for_each(Zeroize::zeroize);
    }
}
