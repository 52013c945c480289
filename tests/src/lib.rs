//! Workspace-wide snapshot and property tests.
