//! The adversaries of outplay, one construction to a file.
