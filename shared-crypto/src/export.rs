//! Export files encrypted under a passphrase, which open without an account.

use crate::{
    BadKdf, Kdf, Password, Salt, StretchJob, Stretched,
    primitives::{NoRandomness, Sealed, Secret, TAG_LEN, buffer, open, random, seal, subkey},
};

const MAGIC: &[u8] = b"hushday-export";
const VERSION: u8 = 1;
const NONCE_LEN: usize = 24;

/// Why a sealed export does not open.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum ExportError {
    /// It is another kind of file, or ends within its header.
    #[error("This is not a whole encrypted Hushday export. Nothing was imported.")]
    NotAnExport,
    /// It has a later version.
    #[error("This export was made by a newer Hushday. Update the server, then try again.")]
    Newer,
    /// Its cost is out of range.
    #[error("This export asks for {0}, so it was not opened. The file may be damaged.")]
    Cost(BadKdf),
    /// The cipher cannot tell these two apart.
    #[error("The passphrase is wrong, or the file is damaged. Nothing was imported.")]
    WrongOrDamaged,
}

/// The key derivation parameters of one encrypted export: its salt and cost.
#[doc(alias = "ExportHeader")]
#[derive(Debug, Clone, Copy)]
pub struct ExportLock {
    kdf: Kdf,
    salt: Salt,
}

impl ExportLock {
    /// Parameters for a new export, with a random salt.
    pub fn generate() -> Result<Self, NoRandomness> {
        Ok(Self { kdf: Kdf::FLOOR, salt: random()? })
    }

    /// Whether `file` starts as a sealed export does, of whatever version.
    pub fn is_sealed(file: &[u8]) -> bool {
        file.starts_with(MAGIC)
    }

    /// Reads the parameters from the header of `file`.
    pub fn of(file: &[u8]) -> Result<Self, ExportError> {
        Self::split(file).map(|(lock, _)| lock)
    }

    /// The stretch that [`Self::seal`] and [`Self::open`] need.
    pub fn job(&self, passphrase: &Password) -> StretchJob {
        StretchJob::password(passphrase, self.salt, self.kdf)
    }

    /// Encrypts `plain`, and returns the whole file.
    pub fn seal(&self, stretched: &Stretched, plain: &[u8]) -> Result<Vec<u8>, NoRandomness> {
        self.seal_in_place(stretched, buffer(plain, plain.len()))
    }

    /// As [`Self::seal`], without a second copy of a large export.
    pub fn seal_in_place(
        &self,
        stretched: &Stretched,
        mut plain: Vec<u8>,
    ) -> Result<Vec<u8>, NoRandomness> {
        let header = self.header();
        // Room for the whole file at once, so that neither the tag nor the header grows it again.
        plain.reserve_exact(header.len() + NONCE_LEN + TAG_LEN);
        let Sealed { nonce, ciphertext: mut file } = seal(&key(stretched), &header, plain)?;
        file.splice(..0, [&header, nonce.as_slice()].concat());
        Ok(file)
    }

    /// Decrypts `file`.
    pub fn open(stretched: &Stretched, file: &[u8]) -> Result<Vec<u8>, ExportError> {
        Self::open_in_place(stretched, file.to_vec())
    }

    /// As [`Self::open`], without a second copy of a large export.
    pub fn open_in_place(stretched: &Stretched, mut file: Vec<u8>) -> Result<Vec<u8>, ExportError> {
        let (lock, rest) = Self::split(&file)?;
        let (&nonce, ciphertext) = rest.split_first_chunk().ok_or(ExportError::NotAnExport)?;
        file.drain(..file.len() - ciphertext.len());
        let sealed = Sealed { nonce, ciphertext: file };
        open(&key(stretched), &lock.header(), sealed).map_err(|_| ExportError::WrongOrDamaged)
    }

    /// Also the cipher's associated data, so an altered salt or cost does not open.
    fn header(&self) -> Vec<u8> {
        [MAGIC, &[VERSION], &self.kdf.to_bytes(), &self.salt].concat()
    }

    fn split(file: &[u8]) -> Result<(Self, &[u8]), ExportError> {
        let rest = match file.strip_prefix(MAGIC) {
            Some([VERSION, rest @ ..]) => rest,
            Some([version, ..]) if *version > VERSION => return Err(ExportError::Newer),
            _ => return Err(ExportError::NotAnExport),
        };
        let (kdf, rest) = rest.split_first_chunk().ok_or(ExportError::NotAnExport)?;
        let (salt, rest) = rest.split_first_chunk().ok_or(ExportError::NotAnExport)?;
        Ok((Self { kdf: Kdf::from_bytes(*kdf).map_err(ExportError::Cost)?, salt: *salt }, rest))
    }
}

fn key(stretched: &Stretched) -> Secret {
    subkey(&stretched.0, &[b"hushday/1/export"])
}
