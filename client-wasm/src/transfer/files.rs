//! The files that the user picked or dropped, as an import takes them.

use app_core::import::InputFile;
use async_trait::async_trait;
use js_sys::Uint8Array;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, File, FileList};

/// Bytes in JavaScript's memory, which unlike WebAssembly's is given back. A clone shares them.
#[derive(Clone)]
pub struct JsBytes(pub Uint8Array);

impl From<Vec<u8>> for JsBytes {
    fn from(bytes: Vec<u8>) -> Self {
        Self(Uint8Array::from(&*bytes))
    }
}

impl From<JsBytes> for Vec<u8> {
    fn from(bytes: JsBytes) -> Self {
        bytes.0.to_vec()
    }
}

pub struct BrowserFile(File);

impl BrowserFile {
    /// Copies the handles out of `list`, which the browser may empty once its event has ended.
    pub fn all(list: &FileList) -> Vec<Self> {
        (0..list.length()).filter_map(|at| list.get(at)).map(Self).collect()
    }
}

#[async_trait(?Send)]
impl InputFile for BrowserFile {
    type Content = JsBytes;

    fn name(&self) -> String {
        self.0.name()
    }

    fn size(&self) -> u64 {
        self.0.size() as u64
    }

    async fn start(&self, length: usize) -> Option<Vec<u8>> {
        Some(read(&self.0.slice_with_i32_and_i32(0, length as i32).ok()?).await?.into())
    }

    async fn load(&self) -> Option<JsBytes> {
        read(&self.0).await
    }
}

/// `None` for a dropped folder, which looks like a file until it is read.
async fn read(blob: &Blob) -> Option<JsBytes> {
    let buffer = JsFuture::from(blob.array_buffer()).await.ok()?;
    Some(JsBytes(Uint8Array::new(&buffer)))
}
