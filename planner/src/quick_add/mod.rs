//! Reads dates, repeats, tags, a list and a priority from a typed line.
