//! How a run can end without a result.

pub type Run<T> = Result<T, Stop>;

/// Why a run did not return.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The watched loop never ends.
    Hang,
    /// The watched loop will not run again.
    Past,
    Panic,
    OutOfFuel,
    /// We cannot tell exactly what the program does next.
    Unknown,
    /// From a model that has changed nothing: try the function's body.
    NoModel,
}
