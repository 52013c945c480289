//! Reports and figures of checked claims.
