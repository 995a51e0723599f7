//! The part of `wiz check` that needs a browser.

use super::{Failure, progress};
use crate::browser::Browser;
use crate::check::{Finding, LayoutTally};
use crate::engine::EngineHandle;
use crate::export::capture::layout;
use crate::graph::Db;
use crate::scenario::Choices;

pub fn findings(db: &dyn Db, choices: &Choices) -> Result<Vec<Finding>, Failure> {
    let mut tally = LayoutTally::new(db, choices).map_err(Failure::Usage)?;
    let plan = layout::Plan::of(db, tally.languages());
    // What the pages report besides is the static check's to say, or comes back as an obstacle.
    let engine = EngineHandle::start(db.files().gate().clone(), choices.clone(), None, |_| ());
    engine.tell(|engine| engine.compile_first_page());

    let bar = progress::bar();
    bar.set_length(plan.steps() as u64);
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let sightings = runtime.block_on(Browser::run(async |browser| {
        plan.run(browser, &engine, &|name| progress::step(&bar, &format!("Layout {name}"))).await
    }));
    bar.finish_and_clear();
    for sighting in sightings.map_err(Failure::Work)? {
        tally.add(db, &sighting);
    }
    Ok(tally.finish())
}
