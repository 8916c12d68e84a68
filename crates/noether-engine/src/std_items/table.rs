//! Every item of the standard library that the engine knows by name.
//!
//! A row is a type, trait, primitive or top module, with its path as the front end spells it. Its
//! functions are listed by the models that they have:
//!
//! | list | has |
//! |---|---|
//! | `abstract` | a model in `models`, for the prover |
//! | `concrete` | a model in `witness/library`, for runs on values |
//! | `both` | one of each |
//! | `untested` | a model that no test can call. It allows every outcome, and only tells the waits |
//! | `named` | none: the engine only asks for it, or looks out for it |
//!
//! A model runs only for a function that is listed here, and `tests/verdicts/std_models` fails
//! unless it has compared each of the first three kinds with the real function.

use super::define::table;

table! {
    // Numbers and characters.
    int = "int" {
        both: checked_add checked_sub checked_mul checked_div checked_rem checked_shl checked_shr
            checked_add_signed wrapping_add wrapping_sub wrapping_mul wrapping_div wrapping_rem
            wrapping_shl wrapping_shr wrapping_add_signed wrapping_neg wrapping_abs wrapping_pow
            saturating_add saturating_sub saturating_mul saturating_add_signed overflowing_add
            overflowing_sub overflowing_mul overflowing_add_signed abs unsigned_abs abs_diff
            midpoint div_euclid rem_euclid div_ceil is_multiple_of pow isqrt ilog2 ilog10
            is_power_of_two next_power_of_two count_ones count_zeros leading_zeros trailing_zeros
            leading_ones trailing_ones swap_bytes reverse_bits rotate_left rotate_right checked_pow;
        both: checked_add_unsigned checked_sub_signed checked_sub_unsigned wrapping_add_unsigned
            wrapping_sub_signed wrapping_sub_unsigned saturating_add_unsigned saturating_sub_signed
            saturating_sub_unsigned overflowing_add_unsigned overflowing_sub_signed
            overflowing_sub_unsigned;
        abstract: strict_add strict_add_signed strict_add_unsigned strict_sub strict_sub_signed
            strict_sub_unsigned strict_mul unchecked_add unchecked_sub unchecked_mul ilog
            checked_ilog2;
        concrete: checked_neg checked_abs checked_div_euclid checked_rem_euclid
            checked_next_power_of_two saturating_neg saturating_abs saturating_pow saturating_div
            overflowing_neg overflowing_pow overflowing_shl overflowing_shr min_value max_value
            is_negative is_positive signum to_le_bytes to_be_bytes from_le_bytes from_be_bytes
            to_ascii_lowercase to_ascii_uppercase is_ascii is_ascii_alphabetic is_ascii_alphanumeric
            is_ascii_digit is_ascii_hexdigit is_ascii_whitespace is_ascii_control is_ascii_graphic
            is_ascii_punctuation is_ascii_lowercase is_ascii_uppercase;
    }
    float = "float" {
        concrete: from_bits to_bits is_nan is_finite is_infinite is_sign_negative is_sign_positive
            abs floor ceil round trunc fract signum sqrt recip min max ln log log2 log10 exp sin
            cos powf powi;
    }
    bool = "bool" { named: then_some; }
    char = "char" {
        both: len_utf8 len_utf16 is_alphabetic is_alphanumeric is_numeric is_whitespace is_control
            is_lowercase is_uppercase is_digit from_u32;
        abstract: eq_ignore_ascii_case encode_utf8;
        concrete: to_digit to_ascii_lowercase to_ascii_uppercase is_ascii is_ascii_alphabetic
            is_ascii_alphanumeric is_ascii_digit is_ascii_hexdigit is_ascii_whitespace
            is_ascii_control is_ascii_graphic is_ascii_punctuation is_ascii_lowercase
            is_ascii_uppercase;
    }
    intrinsics = "intrinsics" {
        both: ctpop ctlz cttz saturating_add saturating_sub rotate_left rotate_right;
        abstract: ctlz_nonzero bswap bitreverse;
    }
    NonZero = "num::NonZero" {
        both: new new_unchecked get;
        abstract: trailing_zeros leading_zeros ilog2;
    }
    Wrapping = "num::Wrapping" {}
    Duration = "time::Duration" {
        abstract: new from_secs from_millis from_micros from_nanos as_secs as_millis as_micros
            as_nanos is_zero checked_add checked_sub checked_mul saturating_add saturating_sub
            saturating_mul;
    }
    DecodeUtf16 = "char::DecodeUtf16" {}

    // Operators, comparisons and conversions.
    Add = "ops::Add" { both: add; }
    Sub = "ops::Sub" { both: sub; }
    Mul = "ops::Mul" { both: mul; }
    Div = "ops::Div" { both: div; }
    Rem = "ops::Rem" { both: rem; }
    BitAnd = "ops::BitAnd" { concrete: bitand; }
    BitOr = "ops::BitOr" { concrete: bitor; }
    BitXor = "ops::BitXor" { concrete: bitxor; }
    Shl = "ops::Shl" { concrete: shl; }
    Shr = "ops::Shr" { concrete: shr; }
    AddAssign = "ops::AddAssign" { both: add_assign; }
    SubAssign = "ops::SubAssign" { both: sub_assign; }
    MulAssign = "ops::MulAssign" { both: mul_assign; }
    DivAssign = "ops::DivAssign" { both: div_assign; }
    RemAssign = "ops::RemAssign" { concrete: rem_assign; }
    BitAndAssign = "ops::BitAndAssign" { concrete: bitand_assign; }
    BitOrAssign = "ops::BitOrAssign" { concrete: bitor_assign; }
    BitXorAssign = "ops::BitXorAssign" { concrete: bitxor_assign; }
    ShlAssign = "ops::ShlAssign" { concrete: shl_assign; }
    ShrAssign = "ops::ShrAssign" { concrete: shr_assign; }
    Neg = "ops::Neg" { concrete: neg; }
    Not = "ops::Not" { concrete: not; }
    Index = "ops::Index" { both: index; }
    IndexMut = "ops::IndexMut" { both: index_mut; }
    Deref = "ops::Deref" { both: deref; }
    DerefMut = "ops::DerefMut" { both: deref_mut; }
    Drop = "ops::Drop" { named: drop; }
    Fn = "ops::Fn" { concrete: call; }
    FnMut = "ops::FnMut" { concrete: call_mut; }
    FnOnce = "ops::FnOnce" { concrete: call_once; named: Output; }
    cmp = "cmp" { both: min max; }
    PartialEq = "cmp::PartialEq" { both: eq ne; }
    PartialOrd = "cmp::PartialOrd" { both: lt le gt ge; concrete: partial_cmp; }
    Ord = "cmp::Ord" { both: min max clamp; concrete: cmp; }
    Ordering = "cmp::Ordering" {}
    Reverse = "cmp::Reverse" {}
    Hash = "hash::Hash" { named: hash; }
    Hasher = "hash::Hasher" {
        named: finish write write_u8 write_u16 write_u32 write_u64 write_u128 write_usize write_i8
            write_i16 write_i32 write_i64 write_i128 write_isize write_length_prefix write_str;
    }
    BuildHasher = "hash::BuildHasher" { named: Hasher build_hasher hash_one; }
    BuildHasherDefault = "hash::BuildHasherDefault" {}
    RandomState = "hash::RandomState" {}
    Clone = "clone::Clone" { both: clone; named: clone_from; }
    Default = "default::Default" { both: default; }
    AsRef = "convert::AsRef" { both: as_ref; }
    AsMut = "convert::AsMut" { both: as_mut; }
    From = "convert::From" { both: from; }
    Into = "convert::Into" { concrete: into; }
    TryFrom = "convert::TryFrom" { concrete: try_from; }
    TryInto = "convert::TryInto" { concrete: try_into; }
    ToOwned = "borrow::ToOwned" { both: to_owned; }
    ToString = "string::ToString" { both: to_string; }
    Cow = "borrow::Cow" {}
    Option = "option::Option" {}
    Error = "error::Error" { named: source; }
    Result = "result::Result" { named: ok; }
    PhantomData = "marker::PhantomData" {}

    // Memory.
    mem = "mem" {
        both: swap replace take forget size_of;
        abstract: align_of;
        concrete: drop;
        named: transmute_copy;
    }

    hint = "hint" { abstract: spin_loop; concrete: black_box must_use; }
    ptr = "ptr" {
        both: read is_null;
        abstract: add sub offset byte_add byte_sub byte_offset cast cast_mut cast_const addr eq
            offset_from offset_from_unsigned read_unaligned null null_mut;
        concrete: write;
        named: read_volatile;
    }
    NonNull = "ptr::NonNull" {
        abstract: new_unchecked as_ptr add sub offset byte_add byte_sub byte_offset cast
            offset_from offset_from_unsigned read read_unaligned;
    }
    Global = "alloc::Global" {}
    Box = "boxed::Box" { both: new; }
    Rc = "rc::Rc" { both: new; concrete: ptr_eq; named: new_cyclic; }
    RcWeak = "rc::Weak" {}
    Arc = "sync::Arc" { both: new; concrete: ptr_eq; named: new_cyclic; }
    Pin = "pin::Pin" {}
    Cell = "cell::Cell" { both: new get set replace; concrete: take get_mut into_inner; }
    RefCell = "cell::RefCell" {
        both: new borrow borrow_mut replace;
        concrete: take get_mut into_inner;
        named: try_borrow as_ptr;
    }
    Ref = "cell::Ref" {}
    RefMut = "cell::RefMut" {}
    OnceCell = "cell::OnceCell" {}
    UnsafeCell = "cell::UnsafeCell" {}

    // Slices, strings and paths.
    slice = "slice" {
        both: len is_empty get get_mut get_unchecked get_unchecked_mut first first_mut last last_mut
            split_first split_first_mut split_last split_last_mut split_at split_at_mut
            split_at_checked swap iter iter_mut contains starts_with ends_with strip_prefix
            strip_suffix binary_search binary_search_by binary_search_by_key partition_point to_vec
            into_vec copy_from_slice clone_from_slice chunks windows chunks_exact;
        abstract: from_raw_parts from_raw_parts_mut split_at_unchecked split_at_mut_unchecked
            split_at_mut_checked split_first_chunk split_first_chunk_mut as_ptr as_mut_ptr
            trim_ascii trim_ascii_start trim_ascii_end split_last_chunk split_last_chunk_mut
            first_chunk last_chunk split_off split_off_first split_off_last rchunks rchunks_exact
            split rsplit split_inclusive chunk_by splitn rsplitn repeat concat join;
        concrete: chunks_mut chunks_exact_mut eq_ignore_ascii_case reverse rotate_left rotate_right
            copy_within fill sort sort_by sort_by_key sort_unstable sort_unstable_by
            sort_unstable_by_key;
    }
    array = "array" { both: as_slice as_mut_slice; }
    str = "str" {
        both: from_utf8 from_utf8_unchecked len is_empty as_bytes bytes chars char_indices get
            split_at is_char_boundary trim trim_start trim_end trim_left trim_right
            trim_start_matches trim_end_matches contains starts_with ends_with find rfind
            strip_prefix strip_suffix split_once rsplit_once replace lines split_whitespace split
            to_ascii_lowercase to_ascii_uppercase replacen;
        abstract: get_unchecked split_at_checked as_ptr floor_char_boundary trim_matches trim_ascii
            trim_ascii_start trim_ascii_end repeat split_ascii_whitespace rsplit split_inclusive
            matches rmatches match_indices rmatch_indices splitn rsplitn ceil_char_boundary;
        concrete: is_ascii to_lowercase to_uppercase eq_ignore_ascii_case parse;
        named: from_raw_parts from_raw_parts_mut;
    }
    String = "string::String" {
        both: new with_capacity len is_empty as_str as_bytes into_bytes clear truncate reserve drain
            push push_str pop remove insert insert_str into_boxed_str from_utf8 replace_range;
        abstract: retain split_off as_mut_str capacity reserve_exact try_reserve shrink_to_fit
            shrink_to extend_from_within;
        named: from_raw_parts into_raw_parts;
    }
    Utf8Error = "str::Utf8Error" { abstract: valid_up_to error_len; }
    Path = "path::Path" { abstract: parent to_path_buf exists try_exists is_file is_dir metadata; }
    PathBuf = "path::PathBuf" { abstract: as_path pop; }

    // Collections.
    vec = "vec" { both: from_elem from_array; }
    Vec = "vec::Vec" {
        both: new with_capacity len is_empty as_slice as_mut_slice push pop insert remove
            swap_remove clear truncate resize retain reserve reserve_exact shrink_to_fit
            extend_from_slice append split_off drain set_len into_boxed_slice;
        abstract: capacity as_ptr as_mut_ptr resize_with retain_mut dedup dedup_by dedup_by_key
            extend_from_within pop_if extract_if splice try_reserve try_reserve_exact shrink_to;
    }
    VecDeque = "collections::VecDeque" {
        both: new with_capacity len is_empty get get_mut front front_mut back back_mut swap contains
            push_back push_front pop_back pop_front insert remove clear truncate resize retain
            reserve append split_off drain iter iter_mut rotate_left rotate_right;
        abstract: capacity swap_remove_back swap_remove_front resize_with retain_mut reserve_exact
            shrink_to_fit range_mut make_contiguous pop_front_if pop_back_if try_reserve shrink_to;
    }
    BinaryHeap = "collections::BinaryHeap" {
        both: new with_capacity len is_empty peek push pop clear reserve;
        abstract: capacity retain append reserve_exact shrink_to_fit peek_mut;
    }
    PeekMut = "collections::PeekMut" { abstract: pop; }
    LinkedList = "collections::LinkedList" {
        abstract: new len is_empty front back push_front push_back pop_front pop_back clear;
    }
    HashMap = "collections::HashMap" {
        both: new with_capacity len is_empty contains_key get get_mut insert remove clear iter_mut
            values_mut entry;
        abstract: remove_entry retain;
        concrete: reserve iter keys values;
    }
    BTreeMap = "collections::BTreeMap" {
        both: new len is_empty contains_key get get_mut insert remove clear iter_mut values_mut
            first_key_value last_key_value pop_first pop_last entry;
        abstract: remove_entry retain;
        concrete: iter keys values;
        named: range;
    }
    HashSet = "collections::HashSet" {
        both: new with_capacity len is_empty contains get insert remove clear;
        abstract: take retain;
        concrete: reserve iter;
    }
    BTreeSet = "collections::BTreeSet" {
        both: new len is_empty contains get insert remove clear first last pop_first pop_last;
        abstract: take retain;
        concrete: iter;
        named: range;
    }
    Entry = "collections::Entry" { both: or_insert or_insert_with or_default; named: and_modify; }
    VacantEntry = "collections::VacantEntry" { abstract: insert; }
    OccupiedEntry = "collections::OccupiedEntry" { named: get get_mut into_mut insert; }

    // Iterators.
    iter = "iter" { both: empty once; abstract: repeat_n; concrete: repeat repeat_with; }
    Iterator = "iter::Iterator" {
        both: next nth find find_map position rposition any all count by_ref copied cloned peekable
            rev enumerate skip step_by take filter filter_map take_while skip_while map_while map
            zip chain flatten flat_map fuse collect fold for_each last min max sum product
            size_hint;
        abstract: inspect scan reduce min_by max_by min_by_key max_by_key partition unzip cmp
            partial_cmp eq ne lt le gt ge is_sorted is_sorted_by is_sorted_by_key;
        concrete: cycle try_fold try_for_each;
        named: Item advance_by;
    }
    DoubleEndedIterator = "iter::DoubleEndedIterator" {
        both: next_back rfind;
        abstract: nth_back;
        named: advance_back_by rfold try_rfold;
    }
    ExactSizeIterator = "iter::ExactSizeIterator" { both: len; }
    IntoIterator = "iter::IntoIterator" { both: into_iter; named: Item IntoIter; }
    FromIterator = "iter::FromIterator" { concrete: from_iter; }
    Extend = "iter::Extend" { both: extend; }
    Peekable = "iter::Peekable" {
        both: peek next_if next_if_eq;
        concrete: peek_mut;
        named: next_if_map next_if_map_mut;
    }
    Range = "ops::Range" { concrete: contains is_empty; }
    RangeInclusive = "ops::RangeInclusive" { both: new start end contains is_empty; }
    RangeFrom = "ops::RangeFrom" {}
    RangeTo = "ops::RangeTo" {}
    RangeToInclusive = "ops::RangeToInclusive" {}
    Bound = "ops::Bound" {}
    RangeFull = "ops::RangeFull" {}
    SliceIter = "slice::Iter" { both: as_slice; }
    SliceIterMut = "slice::IterMut" {}
    SliceSplit = "slice::Split" {}
    SliceSplitN = "slice::SplitN" {}
    SliceRSplit = "slice::RSplit" {}
    SliceRSplitN = "slice::RSplitN" {}
    SliceSplitInclusive = "slice::SplitInclusive" {}
    ChunkBy = "slice::ChunkBy" {}
    Chunks = "slice::Chunks" {}
    ChunksExact = "slice::ChunksExact" {}
    RChunks = "slice::RChunks" {}
    RChunksExact = "slice::RChunksExact" {}
    Windows = "slice::Windows" {}
    ArrayIntoIter = "array::IntoIter" {}
    VecIntoIter = "vec::IntoIter" { abstract: as_slice; }
    VecDrain = "vec::Drain" {}
    Chars = "str::Chars" { both: as_str; }
    CharIndices = "str::CharIndices" { both: as_str offset; }
    StrBytes = "str::Bytes" {}
    StrSplit = "str::Split" {}
    StrSplitN = "str::SplitN" {}
    StrRSplit = "str::RSplit" {}
    StrRSplitN = "str::RSplitN" {}
    StrSplitInclusive = "str::SplitInclusive" {}
    StrLines = "str::Lines" {}
    SplitWhitespace = "str::SplitWhitespace" {}
    SplitAsciiWhitespace = "str::SplitAsciiWhitespace" {}
    Matches = "str::Matches" {}
    RMatches = "str::RMatches" {}
    MatchIndices = "str::MatchIndices" {}
    RMatchIndices = "str::RMatchIndices" {}
    Ancestors = "path::Ancestors" {}
    Chain = "iter::Chain" {}
    Cloned = "iter::Cloned" {}
    Copied = "iter::Copied" {}
    Cycle = "iter::Cycle" {}
    Empty = "iter::Empty" {}
    Enumerate = "iter::Enumerate" {}
    Filter = "iter::Filter" {}
    FilterMap = "iter::FilterMap" {}
    FlatMap = "iter::FlatMap" {}
    Flatten = "iter::Flatten" {}
    Fuse = "iter::Fuse" {}
    Inspect = "iter::Inspect" {}
    Map = "iter::Map" {}
    MapWhile = "iter::MapWhile" {}
    Once = "iter::Once" {}
    OnceWith = "iter::OnceWith" {}
    Repeat = "iter::Repeat" {}
    RepeatN = "iter::RepeatN" {}
    RepeatWith = "iter::RepeatWith" {}
    Rev = "iter::Rev" {}
    Scan = "iter::Scan" {}
    Skip = "iter::Skip" {}
    SkipWhile = "iter::SkipWhile" {}
    StepBy = "iter::StepBy" {}
    Take = "iter::Take" {}
    TakeWhile = "iter::TakeWhile" {}
    Zip = "iter::Zip" {}

    // Formatting, reading and writing.
    fmt = "fmt" { both: format; }
    Argument = "fmt::Argument" {
        both: new_display new_debug new_binary new_octal new_lower_hex new_upper_hex;
        abstract: new_lower_exp new_upper_exp new_pointer from_usize;
    }
    Arguments = "fmt::Arguments" { both: new from_str from_str_nonconst; abstract: as_str; }
    Formatter = "fmt::Formatter" {}
    FmtWrite = "fmt::Write" { abstract: write_str write_char write_fmt; }
    io = "io" { concrete: _print _eprint; }
    Read = "io::Read" {
        both: read read_exact read_to_end read_to_string by_ref bytes take;
        abstract: read_vectored;
        concrete: chain;
    }
    BufRead = "io::BufRead" {
        both: fill_buf consume read_line read_until;
        abstract: skip_until lines split;
    }
    Write = "io::Write" { both: write write_all flush by_ref; abstract: write_vectored write_fmt; }
    Seek = "io::Seek" { both: seek stream_position; abstract: seek_relative; named: rewind; }
    IoError = "io::Error" { both: kind; concrete: new other; }
    ErrorKind = "io::ErrorKind" { named: Interrupted; }
    Cursor = "io::Cursor" { both: new position set_position get_ref; concrete: get_mut into_inner; }
    IoTake = "io::Take" { concrete: limit set_limit get_ref get_mut into_inner; }
    BufReader = "io::BufReader" { abstract: seek_relative; concrete: new; }
    BufWriter = "io::BufWriter" {}
    LineWriter = "io::LineWriter" {}
    IoBytes = "io::Bytes" {}
    IoChain = "io::Chain" {}
    IoEmpty = "io::Empty" {}
    IoLines = "io::Lines" {}
    IoRepeat = "io::Repeat" {}
    IoSplit = "io::Split" {}
    Stdin = "io::Stdin" { abstract: read_line; }
    StdinLock = "io::StdinLock" {}
    Stdout = "io::Stdout" {}
    StdoutLock = "io::StdoutLock" {}
    Stderr = "io::Stderr" {}
    StderrLock = "io::StderrLock" {}

    // The outside world.
    fs = "fs" { abstract: exists metadata; }
    File = "fs::File" { abstract: open try_lock; named: try_clone; }
    ReadDir = "fs::ReadDir" {}
    TcpListener = "net::TcpListener" { untested: accept; }
    TcpStream = "net::TcpStream" { untested: connect connect_timeout; }
    UdpSocket = "net::UdpSocket" { untested: recv recv_from; named: peek peek_from; }
    Incoming = "net::Incoming" {}
    IntoIncoming = "net::IntoIncoming" {}
    UnixListener = "os::UnixListener" { abstract: accept; }
    UnixStream = "os::UnixStream" { abstract: connect; }
    UnixDatagram = "os::UnixDatagram" { abstract: recv recv_from; named: peek peek_from; }
    UnixIncoming = "os::Incoming" {}
    Child = "process::Child" { abstract: try_wait; named: wait; }
    Command = "process::Command" { abstract: status output; }
    thread = "thread" { abstract: sleep park park_timeout; named: yield_now; }
    JoinHandle = "thread::JoinHandle" { abstract: join is_finished; }
    Instant = "time::Instant" { abstract: now elapsed; }
    SystemTime = "time::SystemTime" { abstract: now elapsed; }
    Atomic = "sync::Atomic" {
        abstract: load swap compare_exchange compare_exchange_weak fetch_add fetch_sub fetch_and
            fetch_nand fetch_or fetch_xor fetch_not fetch_min fetch_max fetch_byte_add
            fetch_byte_sub fetch_ptr_add fetch_ptr_sub fetch_update try_update update;
        named: new store compare_and_swap;
    }
    Barrier = "sync::Barrier" { abstract: wait; }
    Condvar = "sync::Condvar" {
        abstract: wait wait_while wait_timeout;
        named: wait_timeout_while;
    }
    Mutex = "sync::Mutex" { abstract: lock try_lock; }
    MutexGuard = "sync::MutexGuard" {}
    RwLock = "sync::RwLock" { abstract: read write try_read try_write; }
    RwLockReadGuard = "sync::RwLockReadGuard" {}
    RwLockWriteGuard = "sync::RwLockWriteGuard" {}
    SyncOnce = "sync::Once" { abstract: is_completed; }
    OnceLock = "sync::OnceLock" { abstract: get; }
    SyncWeak = "sync::Weak" { abstract: upgrade; }
    Receiver = "sync::Receiver" { abstract: recv try_recv recv_timeout; untested: recv_deadline; }
    Sender = "sync::Sender" { abstract: send; }
    SyncSender = "sync::SyncSender" { abstract: send try_send; }
    ChannelIter = "sync::Iter" {}
    ChannelIntoIter = "sync::IntoIter" {}
    ChannelTryIter = "sync::TryIter" {}
    Future = "future::Future" { abstract: poll; }
    Ready = "future::Ready" {}
    PollFn = "future::PollFn" {}
    Poll = "task::Poll" {}
    Context = "task::Context" {}
    Waker = "task::Waker" {}
    LocalWaker = "task::LocalWaker" {}

    // Top modules that matter only for the types in them.
    ascii = "ascii" {}
    cell = "cell" {}
    collections = "collections" {}
    env = "env" {}
    net = "net" {}
    ops = "ops" {}
    option = "option" {}
    paths = "path" {}
    process = "process" {}
    result = "result" {}
    string = "string" {}
    sync = "sync" {}
    task = "task" {}
    token_stream = "token_stream" {}
}
