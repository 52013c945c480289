//! Equilibria, spectra, bifurcations, orbits and enclosures of delay models.
