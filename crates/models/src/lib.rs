//! Expressions, exact derivatives and compiled delay models.
