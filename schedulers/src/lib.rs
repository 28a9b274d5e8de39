//! The online algorithms of outplay, one to a file.
