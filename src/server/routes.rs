//! Which address gives what.

use std::convert::Infallible;
use std::sync::Arc;

use hyper::header::{ACCEPT, ALLOW, CACHE_CONTROL, HeaderName, LOCATION, SET_COOKIE, X_CONTENT_TYPE_OPTIONS};
use hyper::{Method, StatusCode};

use super::guard::Guard;
use super::pages::{self, Route};
use super::response::{self, Answer, Failure, Request, Response, header, set, with_status};
use super::{Site, State, assets, audience, player, shell, socket, studio};
use crate::compile::source_map;
use crate::engine::protocol::Role;
use crate::engine::query::{query_value, query_without};
use crate::graph::{Db, paths};
use crate::js::{build, bundle};

pub async fn answer(guard: Arc<Guard>, site: Site, request: Request) -> Result<Response, Infallible> {
    let mut response = admit(&guard, site, request).await.unwrap_or_else(Failure::into_response);
    if response.status() == StatusCode::METHOD_NOT_ALLOWED {
        set(&mut response, ALLOW, "GET, HEAD");
    }
    // Another site may not load any of this, even with a script or image tag.
    set(&mut response, HeaderName::from_static("cross-origin-resource-policy"), "same-origin");
    set(&mut response, X_CONTENT_TYPE_OPTIONS, "nosniff");
    Ok(response)
}

async fn admit(guard: &Guard, site: Site, request: Request) -> Answer {
    let role = guard.admit(&request)?;
    let Some(cookie) = guard.cookie_for(&request) else { return route(guard, site, request, role).await };
    let is_page = header(&request, ACCEPT).is_some_and(|accepted| accepted.contains("text/html"));
    let mut response =
        if is_page { without_key(&request) } else { route(guard, site, request, role).await? };
    set(&mut response, SET_COOKIE, &cookie);
    Ok(response)
}

/// Sends a browser on, so that the key is in neither its address bar nor its history.
fn without_key(request: &Request) -> Response {
    let query = query_without(request.uri().query().unwrap_or_default(), &["key"]);
    // With two leading slashes it would name another host.
    let path = request.uri().path().trim_start_matches(['/', '\\']);
    let mut response = with_status(StatusCode::SEE_OTHER, response::html(String::new()));
    set(&mut response, LOCATION, format!("/{path}?{query}").trim_end_matches('?'));
    response
}

async fn route(guard: &Guard, site: Site, request: Request, role: Role) -> Answer {
    if !matches!(*request.method(), Method::GET | Method::HEAD) {
        return Err(Failure(StatusCode::METHOD_NOT_ALLOWED, "Only GET and HEAD are served.".to_owned()));
    }
    let path = paths::from_url(request.uri().path())
        .ok_or_else(|| Failure::bad_request("This address is malformed."))?;
    let query = request.uri().query().unwrap_or_default().to_owned();
    match (path.strip_prefix("__wiz/"), site) {
        (Some("token"), _) => Ok(response::json(&guard.token)),
        (Some(name @ ("page.js" | "mirror.js" | "separate.js" | "player.js")), _) => embedded(name, &query),
        (Some("socket"), Site::Project(state)) => socket::upgrade(guard, state.engine.clone(), request, role),
        (Some("socket"), Site::Packages(player)) => socket::upgrade(guard, player, request, role),
        (_, Site::Project(state)) => project_route(state, request, path, query, role).await,
        (_, Site::Packages(player)) => player::answer(guard, player, &request, path, role).await,
    }
}

async fn project_route(
    state: Arc<State>,
    request: Request,
    path: String,
    query: String,
    role: Role,
) -> Answer {
    match path.as_str() {
        "" | "index.html" => shell::page(&state, query, role).await,
        _ if !paths::is_within(&path, "__wiz") => project_path(&state, &request, path, role).await,
        _ if role == Role::Audience => Err(for_presenters()),
        "__wiz/api/share" => share(&state).await,
        "__wiz/api/changes" => Ok(state.engine.ask(|engine| response::json(engine.history())).await?),
        "__wiz" | "__wiz/" => Ok(studio::page()),
        "__wiz/api/export" => super::export::email(&state, query).await,
        "__wiz/map" => map(&state, &query).await,
        _ => match path.strip_prefix("__wiz/") {
            Some(name) if name.starts_with("api/") => studio::api(&state, name, query).await,
            name => embedded(name.unwrap_or_default(), &query),
        },
    }
}

async fn project_path(state: &State, request: &Request, path: String, role: Role) -> Answer {
    let path = match pages::route(state, request, path).await? {
        Route::File(path) => path,
        Route::Site(page) => {
            // The page reads its own address. Naming the page here only saves it a request.
            let asked = request.uri().query().unwrap_or_default().to_owned();
            let query = form_urlencoded::Serializer::for_suffix(asked, 0)
                .extend_pairs(page.map(|id| ("slide", id)))
                .finish();
            return shell::page(state, query, role).await;
        }
    };
    if role == Role::Audience && !audience::may_read(state, &path).await? {
        return Err(for_presenters());
    }
    assets::serve(state, request, path, role).await
}

fn for_presenters() -> Failure {
    Failure::forbidden("An audience link shows the presentation only.")
}

async fn share(state: &State) -> Answer {
    let share = state.guard.share.as_ref().ok_or_else(Failure::not_found)?;
    let watching = state.engine.ask(|engine| engine.audience_size()).await?;
    Ok(response::json(&share.invitation(watching)))
}

async fn map(state: &State, query: &str) -> Answer {
    let module = query_value(query, "module").unwrap_or_default();
    let below = query_value(query, "below").and_then(|lines| lines.parse().ok()).unwrap_or(0);
    let map = state
        .engine
        .ask(move |engine| source_map(&engine.db, engine.db.files().known(&module)?, below))
        .await?;
    map.map(|json| response::content("application/json", json)).ok_or_else(Failure::not_found)
}

fn embedded(name: &str, query: &str) -> Answer {
    let text = bundle(name).filter(|_| name.ends_with(".js")).ok_or_else(Failure::not_found)?;
    let mut response = response::content("text/javascript; charset=utf-8", text);
    if query_value(query, "build").is_some_and(|asked| asked == build()) {
        set(&mut response, CACHE_CONTROL, "max-age=31536000, immutable");
    }
    Ok(response)
}
