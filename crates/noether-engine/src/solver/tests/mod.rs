mod answers;
mod operations;
mod refutations;
