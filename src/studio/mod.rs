//! What the studio shows of a project. `client-overlay/protocol/studio.ts` is generated from these answers.

pub mod badges;
pub mod coverage;
pub mod filters;
pub mod overview;
