//! A site in history mode answers at each page's address, and finds the files that a page asks for below it.

use hyper::header::REFERER;
use url::Url;

use super::State;
use super::response::{Failure, Request, header};
use crate::graph::{Db, Purpose, paths};
use crate::project::structure::structure;
use crate::project::{self, RunsAs, runs_as};

pub enum Route {
    /// With the id of the page that has the address, if one does.
    Site(Option<String>),
    File(String),
}

/// What a path that is not one of ours stands for.
pub async fn route(state: &State, request: &Request, path: String) -> Result<Route, Failure> {
    if state.engine.gate().admit(&path, Purpose::Serve).is_ok_and(|real| real.is_file()) {
        return Ok(Route::File(path));
    }
    let referrer = header(request, REFERER).and_then(|text| paths::from_url(Url::parse(text).ok()?.path()));
    Ok(state.engine.ask(move |engine| route_in(&engine.db, path, referrer)).await?)
}

fn route_in(db: &dyn Db, path: String, referrer: Option<String>) -> Route {
    if runs_as(db).1 != RunsAs::Site || project::is_hash_mode(db) {
        return Route::File(path);
    }
    let page_at =
        |path: &str| structure(db).pages.iter().find(|page| page.address[1..].eq_ignore_ascii_case(path));
    let is_address = |path: &str| page_at(path).is_some() || !paths::name(path).contains('.');
    if is_address(&path) && !path.split('/').any(|part| part.starts_with('.')) {
        return Route::Site(page_at(&path).map(|page| page.id.clone()));
    }
    // A relative URL in `index.html` or in a text is meant from the root, wherever the page is.
    let referrer = referrer.filter(|referrer| is_address(referrer));
    let addresses = structure(db).pages.iter().map(|page| &page.address[1..]).chain(referrer.as_deref());
    let folders = addresses.flat_map(|address| [address, paths::parent(address)]);
    let below = folders.filter_map(|folder| path.strip_prefix(folder)?.strip_prefix('/'));
    let found = below.into_iter().find(|rest| db.files().gate().admit(rest, Purpose::Serve).is_ok());
    Route::File(found.unwrap_or(&path).to_owned())
}
