mod answers;
mod refutations;
