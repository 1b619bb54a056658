//! Search and count in blocks of digits.
