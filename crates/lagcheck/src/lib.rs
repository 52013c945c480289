//! Checks what papers on delay differential equations claim.
