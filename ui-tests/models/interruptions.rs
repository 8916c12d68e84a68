//! A stream with a trait of its own is `finite` if a row of interruptions ends.

use std::io::{ErrorKind, Result};
use std::pin::Pin;
use std::task::{Poll, ready};

pub trait Sink {
    fn poll_put(self: Pin<&mut Self>, data: &[u8]) -> Poll<Result<usize>>;
}

pub struct Full;

impl Sink for Full {
    fn poll_put(self: Pin<&mut Self>, _: &[u8]) -> Poll<Result<usize>> {
        Poll::Ready(Ok(0))
    }
}

pub fn retried<S: Sink + Unpin>(sink: &mut S, mut data: &[u8]) -> Poll<Result<()>> {
    while !data.is_empty() { // expect: finite
        match ready!(Pin::new(&mut *sink).poll_put(data)) {
            Ok(0) => return Poll::Ready(Err(ErrorKind::WriteZero.into())),
            Ok(n) => data = &data[n..],
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Poll::Ready(Err(error)),
        }
    }
    Poll::Ready(Ok(()))
}

pub fn nothing_taken<S: Sink>(mut sink: Pin<&mut S>, mut data: &[u8]) -> Poll<Result<()>> {
    while !data.is_empty() { // expect: hangs (call: _ = nothing_taken(Pin::new(&mut Full), &[0]))
        match ready!(sink.as_mut().poll_put(data)) {
            Ok(n) => data = &data[n..],
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Poll::Ready(Err(error)),
        }
    }
    Poll::Ready(Ok(()))
}

pub struct Broken;

impl Sink for Broken {
    fn poll_put(self: Pin<&mut Self>, _: &[u8]) -> Poll<Result<usize>> {
        Poll::Ready(Err(ErrorKind::BrokenPipe.into()))
    }
}

pub fn any_error_retried<S: Sink>(mut sink: Pin<&mut S>) {
    while let Poll::Ready(Err(_)) = sink.as_mut().poll_put(&[0]) {} // expect: hangs (witness: Pin::new(&mut Broken))
}
