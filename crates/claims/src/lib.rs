//! Paper files, the checks of their claims, and verdicts.
