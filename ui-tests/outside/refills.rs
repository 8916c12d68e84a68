//! A source does not run out, and is not waited for, if the loop refills it through a second handle.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::sync::mpsc::{Receiver, Sender, channel};

pub fn stage_of_a_pipeline(input: &Receiver<u8>, output: &Sender<u8>) {
    while let Ok(job) = input.recv() { _ = output.send(job) } // expect: external
}

pub fn both_ends_of_one_channel() {
    let (output, input) = channel();
    _ = output.send(0_u8);
    while let Ok(job) = input.recv() { _ = output.send(job) } // expect: hangs (witness: )
}

pub struct Queue {
    pub input: Receiver<u8>,
    pub retries: Sender<u8>,
    pub log: Sender<String>,
}

pub fn queue() -> Queue {
    let (retries, input) = channel();
    _ = retries.send(0);
    Queue { input, retries, log: channel().0 }
}

impl Queue {
    fn report(&self, job: u8) {
        _ = self.log.send(job.to_string());
    }

    fn retry(&self, job: u8) {
        _ = self.retries.send(job);
    }
}

pub fn callee_sends_elsewhere(queue: &Queue) {
    for job in &queue.input { queue.report(job) } // expect: external
}

pub fn callee_sends_back(queue: &Queue) {
    for job in &queue.input { queue.retry(job) } // expect: hangs (witness: &queue())
}

pub fn drains(input: &Receiver<u8>, log: &Sender<String>) {
    for job in input.try_iter() { _ = log.send(job.to_string()) } // expect: external
}

pub fn drains_and_requeues(input: &Receiver<u8>, retries: &Sender<u8>) {
    for job in input.try_iter() { _ = retries.send(job) } // expect: hangs (call: let q = queue(); drains_and_requeues(&q.input, &q.retries))
}

pub fn some_file() -> File {
    File::open(std::env::current_exe().unwrap()).unwrap()
}

pub fn reads_a_file(mut file: &File) -> io::Result<()> {
    while file.read(&mut [0; 8])? > 0 {} // expect: finite
    Ok(())
}

pub fn rewinds_through_a_reference(mut file: &File) -> io::Result<()> {
    let mut other = file;
    while file.read(&mut [0; 8])? > 0 { other.rewind()? } // expect: hangs (witness: &some_file())
    Ok(())
}

pub fn rewinds_a_clone(mut file: File) -> io::Result<()> {
    let mut other = file.try_clone()?;
    while file.read(&mut [0; 8])? > 0 { other.rewind()? } // expect: hangs (witness: some_file())
    Ok(())
}
