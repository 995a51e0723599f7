//! The studio's page and its JSON routes. `client-overlay/protocol/studio.ts` is generated from their answers.

pub mod badges;
pub mod coverage;
pub mod filters;
pub mod overview;

use serde::Serialize;

use super::State;
use super::response::{self, Answer, Failure, Response};
use crate::check::FindingList;
use crate::graph::Db;
use crate::scenario::Scenario;

const MAX_COLUMNS: usize = 9;

const PAGE: &str = include_str!("page.html");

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
