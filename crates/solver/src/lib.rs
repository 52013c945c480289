//! Adaptive high-order integration of delay differential equations.
