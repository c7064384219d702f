//! What a command returns: one value from which every output format is printed.

use std::rc::Rc;

use eliminant::poly::{Formula, Matrix, Polynomial, RationalFunction};

use crate::plot::Picture;

/// A part of an answer. `.into()` makes one from the library's types, from a `Vec` of them, from
/// numbers, strings and booleans, and from `serde_json::json!`.
#[derive(Clone)]
pub(crate) enum Value {
    Polynomial(Polynomial),
    Fraction(RationalFunction),
    /// A constant times powers of factors.
    Product(Polynomial, Vec<(Polynomial, u32)>),
    Matrix(Matrix),
    Formula(Formula),
    /// Each unknown, as a variable of its ring, with its value.
    Solution(Vec<(Polynomial, Formula)>),
    List(Vec<Value>),
    Plain(serde_json::Value),
}

/// A piece of the text that a person reads.
pub(crate) enum Block {
    /// A value under its name. Alone in an answer, it is printed without the name.
    Value(String, Rc<Value>),
    Line(String),
    Comment(String),
}

/// The keys of the JSON object and the blocks of the text, each in the order given.
#[derive(Default)]
pub struct Answer {
    pub(crate) keys: Vec<(String, Rc<Value>)>,
    pub(crate) blocks: Vec<Block>,
    pub(crate) picture: Option<Picture>,
    /// Rows too many to hold. They end the text, or stand under the JSON key `rows`.
    pub(crate) rows: Option<crate::spool::Spool>,
}

impl Answer {
    pub(crate) fn new() -> Self {
        Self::default()
    }

    /// One polynomial, under the key `polynomial`.
    pub(crate) fn polynomial(polynomial: Polynomial) -> Self {
        Self::new().show("polynomial", polynomial)
    }

    /// Adds a value to both the JSON and the text.
    pub(crate) fn show(mut self, key: &str, value: impl Into<Value>) -> Self {
        let value = Rc::new(value.into());
        self.keys.push((key.to_owned(), value.clone()));
        self.blocks.push(Block::Value(key.to_owned(), value));
        self
    }

    /// Adds a value to the JSON only.
    pub(crate) fn record(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.keys.push((key.to_owned(), Rc::new(value.into())));
        self
    }

    /// Adds a value to the text only. The name is one that programs accept, such as `d_1`.
    pub(crate) fn print(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.blocks.push(Block::Value(name.to_owned(), Rc::new(value.into())));
        self
    }

    /// Adds lines to the text as they are. Formats for other programs make them comments.
    pub(crate) fn line(mut self, text: impl Into<String>) -> Self {
        self.blocks.push(Block::Line(text.into()));
        self
    }

    /// Adds the picture, if the request asked for one.
    pub(crate) fn with_picture(self, picture: Option<Picture>) -> Self {
        Self { picture, ..self }
    }

    /// The picture, if the request asked for one.
    pub fn picture(&self) -> Option<&Picture> {
        self.picture.as_ref()
    }

    /// A text that is printed as it is, and stands under `key` in JSON.
    pub fn verbatim(key: &str, text: &str) -> Self {
        Self::new().line(text.trim_end()).record(key, text)
    }

    /// Adds lines to the text as comments, so that it still reads back.
    pub(crate) fn comment(mut self, text: impl Into<String>) -> Self {
        self.blocks.push(Block::Comment(text.into()));
        self
    }
}

macro_rules! convert {
    ($variant:ident: $($source:ty),*) => {$(
        impl From<$source> for Value {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

convert!(Polynomial: Polynomial);
convert!(Fraction: RationalFunction);
convert!(Matrix: Matrix);
convert!(Formula: Formula);
convert!(Plain: serde_json::Value, bool, i32, i64, u32, u64, usize, String, &str);

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(values: Vec<T>) -> Self {
        Self::List(values.into_iter().map(Into::into).collect())
    }
}
