//! What a row holds, and the one rule that merges two versions of it.
