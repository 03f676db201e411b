//! Arguments and results in one form, so that any of them can be compared and shown.

use crate::support::wire::Generator;

/// Anything that travels to or from an answer.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Integer(i128),
    Real(f64),
    Truth(bool),
    Text(String),
    Nothing,
    Tuple(Vec<Value>),
    List(Vec<Value>),
    /// A generator, in words.
    Generator(String),
}

impl Value {
    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Integer(integer) => Some(integer as f64),
            Self::Real(real) => Some(real),
            _ => None,
        }
    }

    /// The parts of a tuple or a list. Nothing else has any.
    pub fn parts(&self) -> &[Value] {
        match self {
            Self::Tuple(parts) | Self::List(parts) => parts,
            _ => &[],
        }
    }

    /// Everything in it that has no parts, in order.
    pub fn leaves(&self) -> Vec<&Value> {
        match self {
            Self::Tuple(parts) | Self::List(parts) => {
                parts.iter().flat_map(Self::leaves).collect()
            }
            leaf => vec![leaf],
        }
    }

    /// Whether it equals `expected`, but for rounding or for `tolerance` in each number.
    pub fn agrees(&self, expected: &Self, tolerance: f64) -> bool {
        match (self, expected) {
            (Self::Real(ours), Self::Real(theirs)) => {
                is_near(*ours, *theirs, tolerance.max(rounding(*theirs)))
            }
            (Self::Integer(ours), Self::Integer(theirs)) => {
                ours.abs_diff(*theirs) as f64 <= tolerance
            }
            (Self::Tuple(ours), Self::Tuple(theirs))
            | (Self::List(ours), Self::List(theirs)) => {
                ours.len() == theirs.len()
                    && ours.iter().zip(theirs).all(|(a, b)| a.agrees(b, tolerance))
            }
            _ => self == expected,
        }
    }
}

/// How far rounding may carry a result: one part in 10⁹, or 10⁻¹² near zero.
pub(super) fn rounding(value: f64) -> f64 {
    (1e-9 * value.abs()).max(1e-12)
}

pub(super) fn is_near(observed: f64, expected: f64, tolerance: f64) -> bool {
    observed == expected
        || (expected.is_finite() && (observed - expected).abs() <= tolerance)
}

/// A type that converts to a [`Value`].
pub(crate) trait Data {
    fn value(&self) -> Value;
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Data for $integer {
            fn value(&self) -> Value {
                match i128::try_from(*self).ok() {
                    Some(integer) => Value::Integer(integer),
                    None => Value::Text(self.to_string()),
                }
            }
        }
    )*};
}
integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! tuples {
    ($(($($part:ident $index:tt),+))*) => {$(
        impl<$($part: Data),+> Data for ($($part,)+) {
            fn value(&self) -> Value {
                Value::Tuple(vec![$(self.$index.value()),+])
            }
        }
    )*};
}
tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4));
tuples!((A 0, B 1, C 2, D 3, E 4, F 5));

impl Data for f64 {
    fn value(&self) -> Value {
        Value::Real(*self)
    }
}

impl Data for f32 {
    fn value(&self) -> Value {
        Value::Real(f64::from(*self))
    }
}

impl Data for bool {
    fn value(&self) -> Value {
        Value::Truth(*self)
    }
}

impl Data for str {
    fn value(&self) -> Value {
        Value::Text(format!("{self:?}"))
    }
}

impl Data for String {
    fn value(&self) -> Value {
        self.as_str().value()
    }
}

impl Data for Generator {
    fn value(&self) -> Value {
        Value::Generator(format!("{self:?}"))
    }
}

impl<T: Data> Data for Option<T> {
    fn value(&self) -> Value {
        self.as_ref().map_or(Value::Nothing, T::value)
    }
}

impl<T: Data> Data for [T] {
    fn value(&self) -> Value {
        Value::List(self.iter().map(T::value).collect())
    }
}

impl<T: Data, const N: usize> Data for [T; N] {
    fn value(&self) -> Value {
        self[..].value()
    }
}

impl<T: Data> Data for Vec<T> {
    fn value(&self) -> Value {
        self[..].value()
    }
}

impl<T: Data + ?Sized> Data for &T {
    fn value(&self) -> Value {
        (**self).value()
    }
}

impl<T: Data + ?Sized> Data for &mut T {
    fn value(&self) -> Value {
        (**self).value()
    }
}
