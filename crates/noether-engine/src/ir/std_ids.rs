//! Which item of the standard library a type or function is. Each answer is one look-up.

use super::{BinaryOp, Function, StdFunction, StdType, Type};
use crate::std_items::{Std, StdFn, f};

impl StdType {
    pub(crate) fn id(&self) -> Option<Std> {
        Std::at(&self.path)
    }

    /// The top module, also of a type that the table does not list.
    pub(crate) fn module(&self) -> Option<Std> {
        Std::top_module_of(&self.path)
    }
}

impl Type {
    pub(crate) fn std_id(&self) -> Option<Std> {
        self.std()?.id()
    }

    pub(crate) fn std_module(&self) -> Option<Std> {
        self.std()?.module()
    }

    pub(crate) fn is(&self, id: Std) -> bool {
        self.is_std(id.path())
    }
}

impl StdFunction {
    pub(crate) fn id(&self) -> Option<StdFn> {
        StdFn::at(&self.path)
    }

    /// The type, trait or module that it belongs to, also if the table does not list the function.
    pub(crate) fn owner(&self) -> Option<Std> {
        Std::owner_of(&self.path)
    }

    pub(crate) fn module(&self) -> Option<Std> {
        Std::top_module_of(&self.path)
    }
}

impl Function {
    pub(crate) fn std_id(&self) -> Option<StdFn> {
        self.std.as_ref()?.id()
    }
}

impl BinaryOp {
    /// The operator that calls this method of `PartialEq` or `PartialOrd`.
    pub(crate) fn of_comparison(method: StdFn) -> Option<BinaryOp> {
        Some(match method {
            f::PartialEq::eq => BinaryOp::Eq,
            f::PartialEq::ne => BinaryOp::Ne,
            f::PartialOrd::lt => BinaryOp::Lt,
            f::PartialOrd::le => BinaryOp::Le,
            f::PartialOrd::gt => BinaryOp::Gt,
            f::PartialOrd::ge => BinaryOp::Ge,
            _ => return None,
        })
    }
}
