//! A struct may break the invariant of its fields until it is handed on.

pub struct Checked {
    size: usize,
}

impl Checked {
    pub fn new(size: usize) -> Option<Self> {
        let blocks = Checked { size };
        if blocks.size == 0 {
            return None;
        }
        Some(blocks)
    }

    pub fn count(&self, mut left: usize) {
        while left > 0 { // expect: proved
            left -= self.size.min(left);
        }
    }
}

pub struct Leaked {
    size: usize,
}

impl Leaked {
    pub fn new(size: usize) -> Result<Self, Self> {
        let blocks = Leaked { size };
        if blocks.size == 0 {
            return Err(blocks);
        }
        Ok(blocks)
    }

    pub fn count(&self, mut left: usize) {
        while left > 0 { // expect: hangs (call: Leaked::new(0).err().unwrap().count(1))
            left -= self.size.min(left);
        }
    }
}

pub struct Lent {
    size: usize,
}

impl Lent {
    pub fn new(size: usize) -> Option<Self> {
        let blocks = Lent { size };
        blocks.count(1);
        (blocks.size > 0).then(|| Lent { size: 1 })
    }

    pub fn count(&self, mut left: usize) {
        while left > 0 { // expect: hangs (call: Lent::new(0))
            left -= self.size.min(left);
        }
    }
}

pub struct Optional {
    size: usize,
}

impl Optional {
    pub fn new(size: usize) -> Option<Self> {
        (size > 0).then_some(Optional { size })
    }

    pub fn count(&self, mut left: usize) {
        while left > 0 { // expect: proved
            left -= self.size.min(left);
        }
    }
}

pub struct Careless {
    size: usize,
}

impl Careless {
    pub fn new(size: usize) -> Option<Self> {
        (size < 9).then_some(Careless { size })
    }

    pub fn count(&self, mut left: usize) {
        while left > 0 { // expect: hangs (call: Careless::new(0).unwrap().count(1))
            left -= self.size.min(left);
        }
    }
}
