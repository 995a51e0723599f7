//! The query of a page's address, which says what the page shows.

pub fn query_value(query: &str, name: &str) -> Option<String> {
    let mut pairs = form_urlencoded::parse(query.as_bytes());
    pairs.find(|(key, value)| key == name && !value.is_empty()).map(|(_, value)| value.into_owned())
}

pub fn query_without(query: &str, names: &[&str]) -> String {
    let kept = form_urlencoded::parse(query.as_bytes()).filter(|(key, _)| !names.contains(&&**key));
    form_urlencoded::Serializer::new(String::new()).extend_pairs(kept).finish()
}

/// All of a query that only a page load can change.
pub fn stage(query: &str) -> String {
    query_without(query, &["slide", "chapter", "key"])
}
