# With p + q = 1 the equilibria are (0, 0) and (1, 0). In floats 1 - p - q is 6e-17 or -3e-17.
model:
  equations: {x: x*(1 - x) - y, y: (1 - p - q)*x - y}
  parameters: {p: 0.9, q: 0.1}
  domain: nonnegative
claims:
  - {id: on-boundary, says: confirmed certified, equilibrium: {near: {x: 1, y: 0}}, printed: {x: 1, y: 0}}
  - {id: none-inside, says: error, set: {p: 0.7, q: 0.3}, holds: is_equilibrium(interior)}
  - {id: counted, says: confirmed certified, set: {p: 0.7, q: 0.3}, holds: [interior_count() == 0, equilibrium_count() == 2]}
---
# S = 2 with any I is an equilibrium, and so is I = 0 with any S.
model:
  equations: {S: I - S*I/2, I: S*I/2 - I}
  domain: nonnegative
claims:
  - {id: on-line, says: confirmed certified, equilibrium: {near: {I: 3}}, printed: {S: 2, I: 3}}
  - {id: whole-line, says: error, stability: {near: {I: 0}}, printed: {unstable_roots: 0}}
  - {id: zero-root, says: confirmed certified, stability: {near: {S: 1, I: 0}}, printed: {unstable_roots: 0}}
  - {id: invaded, says: confirmed certified, stability: {near: {S: 5, I: 0}}, printed: {unstable_roots: 1}}
  - {id: not-few, says: refuted certified, holds: equilibrium_count() < 100}
---
# Newton's method from 1000.22 overshoots to the farthest of the three.
model: {equations: {x: (x - 1000)*(x - 1000.4)*(x - 1000.8)}}
claims:
  - {id: nearest, says: confirmed certified, equilibrium: {near: {x: 1000.22}}, printed: 1000.4}
  - {id: ambiguous, says: error, equilibrium: {}, printed: 1000.4}
---
# The narrow dip adds equilibria at 7 -+ sqrt(ln 2)/1000.
model:
  equations: {x: (1 - x)*(1 - 2*exp(-(1000*(x - 7))^2)), a: x - a, b: a - b, c: b - c, d: c - d}
claims:
  - {id: in-the-dip, says: confirmed certified, equilibrium: {near: {x: 6.9}}, printed: {x: 6.999167}}
  - {id: three, says: confirmed certified, holds: equilibrium_count() == 3}
---
# The cusp of the spruce budworm model, a triple equilibrium at sqrt(3).
model:
  equations: {x: r*x*(1 - x/q) - x^2/(1 + x^2)}
  parameters: {r: 3*sqrt(3)/8, q: 3*sqrt(3)}
  domain: nonnegative
claims:
  - {id: few-digits, says: confirmed certified, equilibrium: {near: {x: 1.7}}, printed: 1.73}
  - {id: many-digits, says: undecided, equilibrium: {near: {x: 1.7}}, printed: 1.73205}
---
# Aiello and Freedman's equation has the one positive equilibrium b exp(-d tau)/c, however small.
model:
  equations: {x: b*exp(-d*tau)*x(t - tau) - c*x^2}
  parameters: {b: 1, c: 1, d: 10, tau: 8, n: 0}
  history: {x: 1}
  domain: nonnegative
claims:
  - {id: always-one, says: confirmed certified, statement: {then: interior_count() == 1}}
  - {id: through-set, says: confirmed certified, set: {n: interior_count()}, value: n, printed: 1}
  - {id: below-floats, says: confirmed certified, set: {tau: 100}, holds: interior_count() == 1}
  - {id: no-extinction, says: undecided, set: {tau: 40}, holds: dies_out(x)}
---
# As y falls to 0 the second equation does too, so (1, 0) is an equilibrium by continuity.
model:
  equations: {x: 1 - x, y: y*(tanh(x/y) - 1/2)}
  domain: nonnegative
claims:
  - {id: two, says: confirmed, holds: equilibrium_count() == 2}
  - {id: not-one, says: refuted, holds: equilibrium_count() == 1}
---
# At 0 the equation is 0/0 with the limit 0, but its digits cancel on the way there.
model: {equations: {x: x^2*(1 - x)/(exp(x) - 1)}, domain: nonnegative}
claims:
  - {id: two, says: undecided, holds: equilibrium_count() == 2}
---
# Leslie and Gower's predator has no limit at the origin, which leaves (1, 0) and (1/2, 1/2).
model:
  equations: {x: x*(1 - x - y), y: y*(1 - y/x)}
  domain: nonnegative
claims:
  - {id: two, says: confirmed certified, holds: equilibrium_count() == 2}
---
# (1, 0) and the double equilibrium (1, 1) are equally near, so the interior one is meant.
model: {equations: {x: 1 - x, y: y*(exp(y - 1) - y)}, domain: nonnegative}
claims:
  - {id: tie, says: undecided, equilibrium: {near: {x: 1}}, printed: {y: 1}}
---
# Nicholson's blowflies rest at ln(p/d)/a, and Mackey and Glass's cells at (b/g - 1)^(1/n).
model:
  equations: {N: p*N(t - tau)*exp(-a*N(t - tau)) - d*N}
  parameters: {p: 8, d: 0.175, a: 1/2, tau: 1, b: 3, g: 1, n: 9.65}
  domain: nonnegative
models:
  cells: {equations: {x: b*x(t - tau)/(1 + x(t - tau)^n) - g*x}}
points: {E: {N: ln(p/d)/a, x: (b/g - 1)^(1/n)}}
claims:
  - {id: flies, says: confirmed certified, holds: [is_equilibrium(E), stable(E), interior_count() == 1]}
  - {id: flies-found, says: confirmed certified, equilibrium: {}, printed: 7.644822}
  - {id: cells, says: confirmed certified, model: cells, holds: [is_equilibrium(E), equilibrium_count() == 2]}
---
# Von Bertalanffy's growth: 0 and (a/b)^3, although the slope at 0 is infinite.
model: {equations: {x: a*(x(t - tau)/K)^(2/3) - b*x}, parameters: {a: 2, b: 1, K: 1, tau: 1}}
points: {E: {x: (a/b)^3/K^2}}
claims:
  - {id: root-count, says: confirmed certified, set: {K: 3}, holds: equilibrium_count() == 2}
  - {id: root-value, says: refuted certified, equilibrium: {}, printed: {x: 8.100}}
  - {id: root-exact, says: confirmed certified, holds: is_equilibrium(E)}
---
# With the saturation f, x = a f(x) + b has one solution for a < 1, and -a, 0 and a for a > 1 and b = 0.
model:
  equations: {x: a*(abs(x(t - tau) + 1) - abs(x(t - tau) - 1))/2 - x + b}
  parameters: {a: 2, b: 0, tau: 1}
  domain: real
claims:
  - {id: saturated, says: confirmed certified, holds: equilibrium_count() == 3}
  - {id: on-kink, says: confirmed certified, set: {b: 1}, holds: equilibrium_count() == 2}
  - {id: linear-piece, says: refuted certified, set: {a: 1}, holds: equilibrium_count() <= 3}
  - {id: contraction, says: supported, statement: {ranges: {a: [-0.9, 0.9], b: [-3, 3]}, then: equilibrium_count() == 1}}
---
# A pitchfork at a = 1, where zero is triple and the only equilibrium.
model: {equations: {x: a*tanh(x(t - tau)) - x}, parameters: {a: 1, tau: 1}, domain: real}
claims:
  - {id: threshold, says: confirmed certified, holds: equilibrium_count() == 1}
  - {id: past-threshold, says: refuted certified, set: {a: 1.000001}, holds: equilibrium_count() == 1}
  - {id: threshold-included, says: refuted certified, statement: {then: equilibrium_count() == 3, iff: a >= 1}}
---
# The second equation fixes exp(-x/y) = 1/2. On the face y = 0 the point x = 1 is an equilibrium by continuity.
model: {equations: {x: x*(1 - x) - y*(1 - exp(-x/y))/2, y: y*(1/2 - exp(-x(t - tau)/y(t - tau)))}, parameters: {tau: 1}}
claims:
  - {id: ratio-inside, says: confirmed certified, holds: interior_count() == 1}
  - {id: ratio-face, says: refuted, holds: equilibrium_count() == 1}
---
# Along y = sqrt(x) the second rate tends to -1, so the origin is no equilibrium.
model: {equations: {x: x*(1 - x - y), y: y*(1 - y(t - tau)/x)}, parameters: {tau: 1}}
points: {O: {x: 0, y: 0}}
claims:
  - {id: no-limit, says: undecided, holds: is_equilibrium(O)}
---
# On the diagonal the leading terms of the first rate cancel. At (1, 0) the predator grows at 4/5.
model: {equations: {x: x*(1 - x(t - tau)) - 2*x*y/(x + y), y: y*(x/y)/(1 + x/y) - y/5}, parameters: {tau: 1}}
points: {O: {x: 0, y: 0}, B: {x: 1, y: 0}}
claims:
  - {id: cancelling-limit, says: confirmed, holds: is_equilibrium(O)}
  - {id: cancelling-slope, says: refuted, holds: stable(B)}
---
# Two more equilibria lie within 1e-17 of 7.3.
model: {equations: {x: (1 - x(t - 1))*(1 - 2*exp(-((x - 7.3)/1e-17)^2))}}
claims:
  - {id: unseen-pair, says: undecided, equilibrium: {near: {x: 7}}, printed: {x: 1}}
---
model: {equations: {x: -sin(k*x(t - 1))}, parameters: {k: 1}, domain: real}
points: {Turn: {x: 2*pi}, Almost: {x: 3.14159265358979323846}}
claims:
  - {id: whole-turn, says: confirmed certified, holds: is_equilibrium(Turn)}
  - {id: almost-pi, says: refuted certified, holds: is_equilibrium(Almost)}
  - {id: almost-one, says: refuted certified, holds: tanh(20*k) == 1}
  - {id: bound-within, says: refuted certified, holds: "with(equilibrium_count(), k = 2) == 3"}
---
model: {equations: {x: r*x*ln(K/x(t - tau)) - h*x}, parameters: {r: 0.7, K: 50, h: 0.1, tau: 1}}
points: {E: {x: K*exp(-h/r)}}
claims:
  - {id: logarithm, says: confirmed certified, holds: is_equilibrium(E)}
---
# The point solves the equation for every r, but is in the domain only for r >= 0.
model: {equations: {x: x*(r - x(t - 1))}, parameters: {r: -1}, domain: nonnegative}
points: {E: {x: r}}
claims:
  - {id: outside-solves, says: confirmed, holds: is_equilibrium(E)}
  - {id: outside-denied, says: undecided, holds: not is_equilibrium(E)}
---
# The first rate tends to 1/2 along y = x^3, and with k = 1 it has a pole along x = 2 y.
model: {equations: {x: (1 - k)*x^3*y/(x^6 + y^2) + k*x*y/(x - 2*y) - x, y: -y(t - 1)}, parameters: {k: 0}}
points: {O: {x: 0, y: 0}}
claims:
  - {id: hidden-curve, says: undecided, holds: is_equilibrium(O)}
  - {id: hidden-pole, says: undecided, set: {k: 1}, holds: is_equilibrium(O)}
