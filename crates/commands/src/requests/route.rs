//! The values of `eliminate --method`.

use eliminant::project::Method;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Route {
    Auto,
    Iterated,
    Classical,
    Sparse,
    Residual,
    #[value(alias = "dixon")]
    Bezoutian,
    #[value(alias = "gröbner", alias = "grobner")]
    Groebner,
}

impl Route {
    pub(super) fn method(self) -> Option<Method> {
        match self {
            Self::Auto => None,
            Self::Iterated => Some(Method::Iterated),
            Self::Classical => Some(Method::Classical),
            Self::Sparse => Some(Method::Sparse),
            Self::Residual => Some(Method::Residual),
            Self::Bezoutian => Some(Method::Bezoutian),
            Self::Groebner => Some(Method::Groebner),
        }
    }
}
