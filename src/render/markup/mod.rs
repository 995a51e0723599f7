//! An email's text as HTML, with every position kept, so that it can be edited in place.
//!
//! A target system fills the text before anything parses it. So the text is no one document but many, one for each
//! way through its conditions, and a standard parser would read it as a single wrong one.

mod lexer;
mod masked;

pub use lexer::{Attribute, Item, STRUCTURED_DATA, Tag, decode_entities, items};
pub use masked::{LOGIC, Masked, Token, VALUE, has_token};
