//! Tests of the verdicts themselves, whatever their wording.

mod certificates;
mod driver;
mod labels;
mod std_calls;
mod std_models;
mod std_samples;
