//! The trait by which a typed value of a lower crate becomes a sentence.

/// Words a value in the user's language. `Display` is always English, so views never show it.
pub trait ToText {
    fn to_text(&self) -> String;
}

/// A text that has been looked up already.
impl ToText for &str {
    fn to_text(&self) -> String {
        (*self).to_owned()
    }
}

impl ToText for String {
    fn to_text(&self) -> String {
        self.clone()
    }
}

/// Any error as its text, so that `?` can join several kinds in one action.
pub struct Failure(pub String);

impl<E: ToText> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.to_text())
    }
}
