//! Leaves the comments of our scripts and stylesheets out of the download.

/// `source` without the comments that have their lines to themselves.
///
/// This goes by lines and is no parser, so no line of a multi-line string may begin like a comment.
pub fn without_comments(source: &str) -> String {
    let (mut kept, mut rest) = (String::new(), source);
    while let Some(line) = rest.split_inclusive('\n').next() {
        let code = line.trim_start();
        rest = match rest.split_once("*/\n") {
            // A comment that ends before its line does, such as a type cast, has code after it.
            Some((comment, after)) if code.starts_with("/*") && !comment.contains("*/") => after,
            _ => {
                kept += if code.starts_with("//") { "" } else { line };
                &rest[line.len()..]
            }
        };
    }
    kept
}
