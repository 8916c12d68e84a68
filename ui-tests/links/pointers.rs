//! Chains of raw and counted pointers.

pub mod raw {
    use std::ptr::NonNull;

    struct Node<T> {
        value: T,
        next: Option<NonNull<Node<T>>>,
        prev: *mut Node<T>,
    }

    pub struct Queue<T> {
        head: Option<NonNull<Node<T>>>,
        tail: *mut Node<T>,
    }

    impl<T> Queue<T> {
        pub fn of(value: T) -> Self {
            let mut queue = Queue { head: None, tail: std::ptr::null_mut() };
            queue.push(value);
            queue
        }

        pub fn push(&mut self, value: T) {
            let node = Box::into_raw(Box::new(Node { value, next: None, prev: self.tail }));
            match unsafe { self.tail.as_mut() } {
                Some(tail) => tail.next = NonNull::new(node),
                None => self.head = NonNull::new(node),
            }
            self.tail = node;
        }

        pub fn pop(&mut self) -> Option<T> {
            let node = unsafe { Box::from_raw(self.head?.as_ptr()) };
            self.head = node.next;
            match self.head {
                Some(mut head) => unsafe { head.as_mut().prev = std::ptr::null_mut() },
                None => self.tail = std::ptr::null_mut(),
            }
            Some(node.value)
        }

        pub fn clear(&mut self) {
            while self.pop().is_some() {} // expect: finite
        }

        pub fn moves_to(&mut self, out: &mut Vec<T>) {
            while let Some(value) = self.pop() { // expect: finite
                out.push(value);
            }
        }

        pub fn backwards(&self, mut visit: impl FnMut(&T)) {
            let mut node = self.tail;
            while !node.is_null() { // expect: finite
                unsafe {
                    visit(&(*node).value);
                    node = (*node).prev;
                }
            }
        }

        pub fn requeues(&mut self) {
            while let Some(value) = self.pop() { // expect: hangs (call: Queue::of(1).requeues())
                self.push(value);
            }
        }

        pub fn repeats_each(&mut self) where T: Clone {
            let mut cursor = self.head;
            while let Some(node) = cursor { // expect: hangs (call: Queue::of(1).repeats_each())
                self.push(unsafe { node.as_ref() }.value.clone());
                cursor = unsafe { node.as_ref() }.next;
            }
        }
    }
}

pub mod ring {
    pub struct Node {
        value: u8,
        next: *mut Node,
    }

    pub fn single() -> &'static Node {
        let node = Box::into_raw(Box::new(Node { value: 0, next: std::ptr::null_mut() }));
        unsafe {
            (*node).next = node;
            &*node
        }
    }

    pub fn looks_for_null(mut node: &Node) -> u8 {
        while !node.next.is_null() { // expect: hangs (witness: single())
            node = unsafe { &*node.next };
        }
        node.value
    }
}

pub mod counted {
    use std::cell::RefCell;
    use std::rc::{Rc, Weak};

    pub struct Scope {
        parent: RefCell<Weak<Scope>>,
        children: RefCell<Vec<Rc<Scope>>>,
    }

    pub fn child(parent: &Rc<Scope>) -> Rc<Scope> {
        let scope = Rc::new(Scope { parent: RefCell::new(Rc::downgrade(parent)), children: RefCell::default() });
        parent.children.borrow_mut().push(scope.clone());
        scope
    }

    pub fn outermost(mut scope: Rc<Scope>) -> Rc<Scope> {
        loop { // expect: finite
            let Some(parent) = scope.parent.borrow().upgrade() else { break };
            scope = parent;
        }
        scope
    }

    pub struct Entry {
        value: u8,
        next: Option<Rc<RefCell<Entry>>>,
    }

    pub struct Log {
        first: Rc<RefCell<Entry>>,
        last: RefCell<Rc<RefCell<Entry>>>,
    }

    impl Log {
        pub fn new() -> Self {
            let first = Rc::new(RefCell::new(Entry { value: 0, next: None }));
            Log { last: RefCell::new(first.clone()), first }
        }

        pub fn push(&self, value: u8) {
            let entry = Rc::new(RefCell::new(Entry { value, next: None }));
            let last = self.last.replace(entry.clone());
            last.borrow_mut().next = Some(entry);
        }

        pub fn print(&self) {
            let mut cursor = Some(self.first.clone());
            while let Some(entry) = cursor { // expect: finite
                println!("{}", entry.borrow().value);
                cursor = entry.borrow().next.clone();
            }
        }

        pub fn visit(&self, visit: impl Fn(u8)) {
            let mut cursor = Some(self.first.clone());
            while let Some(entry) = cursor { // expect: hangs (call: let log = Log::new(); log.visit(|it| log.push(it))) (rounds: 1000)
                let value = entry.borrow().value;
                visit(value);
                cursor = entry.borrow().next.clone();
            }
        }

        pub fn echo(&self) {
            let mut cursor = Some(self.first.clone());
            while let Some(entry) = cursor { // expect: hangs (call: Log::new().echo()) (rounds: 1000)
                self.push(0);
                cursor = entry.borrow().next.clone();
            }
        }
    }
}

pub mod adopted {
    use std::cell::RefCell;
    use std::rc::Rc;

    #[derive(Default)]
    pub struct Scope {
        name: String,
        parent: RefCell<Option<Rc<Scope>>>,
    }

    pub fn adopt(parent: &Rc<Scope>, child: &Scope) {
        *child.parent.borrow_mut() = Some(parent.clone());
    }

    /// A walk that cuts each link behind it cannot go round, whoever has set the links.
    pub fn detaches(mut scope: Rc<Scope>) {
        while let Some(parent) = scope.parent.take() { // expect: finite
            scope = parent;
        }
    }

    pub fn outermost(mut scope: Rc<Scope>) -> String {
        loop { // expect: hangs (call: let it = Rc::default(); adopt(&it, &it); outermost(it))
            let Some(parent) = scope.parent.borrow().clone() else { break };
            scope = parent;
        }
        scope.name.clone()
    }
}

pub mod own_root {
    use std::rc::{Rc, Weak};

    pub struct Directory {
        name: String,
        parent: Weak<Directory>,
    }

    pub fn root() -> Rc<Directory> {
        Rc::new_cyclic(|this| Directory { name: String::new(), parent: this.clone() })
    }

    pub fn outermost(mut directory: Rc<Directory>) -> String {
        while let Some(parent) = directory.parent.upgrade() { // expect: hangs (witness: root())
            directory = parent;
        }
        directory.name.clone()
    }
}

pub mod inline_children {
    use std::mem::MaybeUninit;
    use std::sync::Arc;

    enum Node {
        Leaf(u8),
        Branch(Arc<Children>),
    }

    struct Children {
        nodes: [MaybeUninit<Node>; 4],
        len: usize,
    }

    impl Children {
        fn nodes(&self) -> &[Node] {
            unsafe { std::mem::transmute(&self.nodes[..self.len]) }
        }
    }

    pub struct Tree(Node);

    impl Tree {
        pub fn of(leaf: u8) -> Tree {
            let nodes = [(); 4].map(|()| MaybeUninit::new(Node::Leaf(leaf)));
            Tree(Node::Branch(Arc::new(Children { nodes, len: 4 })))
        }

        pub fn leaf(&self, mut choose: impl FnMut(usize) -> usize) -> u8 {
            let mut node = &self.0;
            loop { // expect: finite
                match node {
                    Node::Leaf(leaf) => return *leaf,
                    Node::Branch(children) => node = &children.nodes()[choose(children.len)],
                }
            }
        }

        pub fn leaf_or_stay(&self, at: usize) -> u8 {
            let mut node = &self.0;
            loop { // expect: hangs (call: Tree::of(0).leaf_or_stay(4))
                match node {
                    Node::Leaf(leaf) => return *leaf,
                    Node::Branch(children) => node = children.nodes().get(at).unwrap_or(node),
                }
            }
        }
    }
}
