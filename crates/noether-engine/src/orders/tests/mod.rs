//! The checker against an opponent who writes any argument, and has the solver find the evidence.

mod forger;
mod random;
mod rules;
mod tampering;
