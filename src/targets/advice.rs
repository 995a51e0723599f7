//! What to say about a misspelt name.

/// Advice for a name that a system does not know: the nearest one it does, or else `otherwise`.
pub fn advice<'a>(name: &str, known: impl IntoIterator<Item = &'a str>, otherwise: &str) -> String {
    let name: String = name.chars().take(60).flat_map(char::to_lowercase).collect();
    let distances = known.into_iter().map(|it| (strsim::osa_distance(&name, &it.to_lowercase()), it));
    match distances.min() {
        Some((distance, nearest)) if distance <= (name.len() / 4).min(3) => {
            format!("did you mean `{nearest}`?")
        }
        _ => otherwise.to_owned(),
    }
}
