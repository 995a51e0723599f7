//! The studio's page and its JSON routes.

use serde::Serialize;

use super::State;
use super::response::{self, Answer, Failure, Response};
use crate::check::{FindingList, origins};
use crate::engine::query::query_value;
use crate::graph::Db;
use crate::js::Clues;
use crate::scenario::{Scenario, locales};
use crate::studio::{badges, coverage, filters, overview};

const MAX_COLUMNS: usize = 9;

const PAGE: &str = include_str!("studio.html");

pub fn page() -> Response {
    response::html(PAGE.to_owned())
}

pub async fn api(state: &State, route: &str, query: String) -> Answer {
    match route {
        "api/project" => {
            let separates_slides = state.separates_slides;
            in_scenario(state, query, move |db, scenario| overview::overview(db, scenario, separates_slides))
                .await
        }
        "api/filters" => in_scenario(state, query, filters::explanations).await,
        "api/source" => source(state, query).await,
        "api/original" => {
            Ok(state.engine.ask(|engine| response::json(&locales::original(&engine.db))).await?)
        }
        "api/coverage" => {
            Ok(state.engine.ask(|engine| response::json(&coverage::coverage(&engine.db))).await?)
        }
        "api/findings" => Ok(state
            .engine
            .checked(|db, outcome| {
                response::json(&FindingList::new(outcome.findings.iter().map(|finding| finding.listed(db))))
            })
            .await?),
        "api/badges" => badges_by_column(state, query).await,
        "api/unreachable" => {
            Ok(state.engine.checked(|_, outcome| response::json(&outcome.unreachable)).await?)
        }
        _ => Err(Failure::not_found()),
    }
}

/// The query has a `column` for each scenario, whose value is that scenario's own query.
async fn badges_by_column(state: &State, query: String) -> Answer {
    let columns = state.engine.ask(move |engine| {
        let columns = form_urlencoded::parse(query.as_bytes()).filter(|(name, _)| name == "column");
        columns.take(MAX_COLUMNS).map(|(_, scenario)| engine.select(&scenario)).collect::<Result<Vec<_>, _>>()
    });
    let columns = columns.await??;
    Ok(state
        .engine
        .checked(move |db, outcome| response::json(&badges::badges(db, outcome, &columns)))
        .await?)
}

/// Where something on a page comes from.
async fn source(state: &State, query: String) -> Answer {
    let clues: Clues = serde_json::from_str(&query_value(&query, "clues").unwrap_or_default())
        .map_err(|_| Failure::bad_request("This address needs the clues that a page gives."))?;
    in_scenario(state, query, move |db, scenario| origins(db, scenario, &clues)).await
}

async fn in_scenario<T: Serialize + 'static>(
    state: &State,
    query: String,
    view: impl FnOnce(&dyn Db, Scenario) -> T + Send + 'static,
) -> Answer {
    let answer = state.engine.ask(move |engine| {
        let selection = engine.select(&query)?;
        Ok(response::json(&view(&engine.db, Scenario::new(&engine.db, selection))))
    });
    answer.await?
}
