//! Loops that refill their own channel or file, and look-alikes that do not.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Seek};
use std::sync::mpsc::{Receiver, Sender, channel};

pub fn sends_in_a_closure() {
    let (queue, jobs) = channel();
    _ = queue.send(1);
    while let Ok(job) = jobs.recv() { // expect: hangs (witness: )
        [job].iter().for_each(|&job| _ = queue.send(job));
    }
}

pub fn has_a_second_channel() {
    let ((queue, jobs), (log, _)) = (channel(), channel());
    _ = queue.send(1);
    while let Ok(job) = jobs.recv() { // expect: hangs (witness: )
        _ = (queue.send(job), log.send(job));
    }
}

pub fn replies_on_a_second_channel(start: fn(Sender<u8>, Receiver<u8>)) {
    let (queue, jobs) = channel();
    let (replies, answers) = channel();
    start(queue, answers);
    while let Ok(job) = jobs.recv() { // expect: external
        _ = replies.send(job);
    }
}

pub struct Handle(pub Sender<u8>);

pub struct Actor(pub Handle, pub Receiver<u8>);

pub fn sends_through_its_handle(actor: &Actor) {
    while let Ok(job) = actor.1.recv() { // expect: hangs (call: let (queue, jobs) = channel(); _ = queue.send(1); sends_through_its_handle(&Actor(Handle(queue), jobs)))
        _ = actor.0.0.send(job);
    }
}

pub fn sends_to_the_next_stage(jobs: &Receiver<u8>, next: &Handle) {
    while let Ok(job) = jobs.recv() { // expect: external
        _ = next.0.send(job);
    }
}

pub fn some_file() -> File {
    File::open(std::env::current_exe().unwrap()).unwrap()
}

pub fn rewinds_in_a_closure(mut file: &File) -> io::Result<()> {
    for piece in BufReader::new(file).split(0) { // expect: hangs (witness: &some_file())
        piece.and_then(|_| file.rewind())?;
    }
    Ok(())
}

pub fn rewinds_through_a_buffer(file: &File) -> io::Result<()> {
    for piece in BufReader::new(file).split(0) { // expect: hangs (witness: &some_file())
        piece?;
        BufReader::new(file).rewind()?;
    }
    Ok(())
}

pub fn rewinds_another_file(file: &File, other: &mut BufReader<File>) -> io::Result<()> {
    for piece in BufReader::new(file).split(0) { // expect: finite
        piece?;
        other.rewind()?;
    }
    Ok(())
}

pub fn sends_through_a_list() {
    let (sender, receiver) = std::sync::mpsc::channel::<u8>();
    sender.send(0).unwrap();
    let mut senders = Vec::new();
    senders.push(sender);
    for job in receiver { // expect: hangs (witness: )
        for sender in &senders { sender.send(job).unwrap() }
    }
}
