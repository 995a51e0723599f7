//! Which URLs can name a file of the project.

use super::tokens;

/// How a template literal, and an option of Veeva's custom text, open a placeholder.
const OTHER_OPENERS: [&str; 2] = ["${", "##"];

pub fn is_remote(url: &str) -> bool {
    let scheme = url.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(byte)).count();
    url.starts_with("//") || (scheme > 0 && url[scheme..].starts_with(':'))
}

pub fn is_relative(url: &str) -> bool {
    !url.is_empty()
        && !url.starts_with(['/', '#', '?'])
        && !is_remote(url)
        && tokens::find(url).next().is_none()
        && !OTHER_OPENERS.iter().any(|opener| url.contains(opener))
}
