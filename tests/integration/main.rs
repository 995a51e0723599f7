//! Tests of the real binary on scratch projects. They are one binary because each takes seconds to link.

mod audience;
mod check;
mod check_engine;
mod check_filters;
mod check_formats;
mod check_structure;
mod check_texts;
mod cold_start;
mod commands;
mod encodings;
mod limits;
mod play;
mod portability;
mod pseudo;
mod rules;
mod security;
mod serving;
mod shapes;
mod support;
mod watching;
