//! Membership, syzygies, saturation and finite quotient algebras.
