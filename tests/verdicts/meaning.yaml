# Names mean what the file says, wherever they are used.
model:
  equations: {x: r*x*(1 - x(t - tau)/K)}
  parameters: {r: 1/2, K: 10, tau: 1, a: 1}
  domain: nonnegative
points: {E: {x: K}}
formulas:
  g(K): K*at(E, x)
  f(u): u/(1 - exp(-r*u))
claims:
  - {id: argument, says: confirmed certified, value: g(2), printed: 20}
  - {id: inside-a-query, says: supported, statement: {then: "at(E, positive_root(w^2 - x^2, w)) == K"}}
  - {id: set-follows, says: confirmed certified, set: {K: 2*a}, statement: {then: "at(interior, x) == 2*a"}}
  - {id: no-delay, says: confirmed certified, set: {tau: 0}, statement: {then: rate(x) == r*x*(1 - x/K)}}
  - {id: tied-derivative, says: confirmed certified, set: {K: 4*r}, value: "diff(r*K, r)", printed: 4}
  - {id: two-readings, says: undecided, set: {tau: 0}, value: "at(E, diff(rate(x), x))", printed: -1/2}
  - {id: zero-over-zero, says: undecided, value: f(0), printed: 0}
  - {id: nothing-minus-nothing, says: undecided, holds: sqrt(r - 1) - sqrt(r - 1) == 0}
  - {id: kink, says: undecided, value: "positive_root_count(abs(w - 1) - 1/2, w)", printed: 2}
  - {id: roots, says: confirmed certified, value: "positive_root_count(w^2 - 3*w + 1, w)", printed: 2}
  - {id: rounded, says: confirmed certified, value: "round(pi, 2)", printed: 157/50}
  - {id: saturated, says: undecided, holds: tanh(20) >= 1}
  - {id: tiny-excess, says: refuted certified, holds: 1 + exp(-50) == 1}
  - {id: underflow, says: confirmed certified, holds: exp(-800) > 0}
  - {id: rounded-fraction, says: refuted certified, value: 0.99, printed: ≈1/2}
---
# Both spellings are one delay, with z = exp(-lambda (s1 + s2)): det = (lambda + a z)(lambda + 1 + b z).
model:
  equations: {x: y - a*x(t - s1 - s2), y: -b*y(t - (s2 + s1)) - y}
  parameters: {a: 1, b: 2, s1: 1, s2: 1/2}
claims:
  - {id: one-delay, says: confirmed certified, value: "coefficient(near(x = 0, y = 0), 1, s1 + s2)", printed: 3}
---
# Without delay the characteristic function is lambda + a + b, and with one lambda + a + b z.
model: {equations: {x: -a*x - b*x(t - tau)}, parameters: {a: 1, b: 2, tau: 0}}
points: {O: {x: 0}}
claims:
  - {id: set-merged, says: undecided, set: {tau: 0}, statement: {then: "coefficient(O, 0) == a + b"}}
  - {id: set-apart, says: undecided, set: {tau: 0}, statement: {then: "coefficient(O, 0) == a"}}
  - {id: set-named, says: confirmed certified, set: {tau: 0}, statement: {then: "coefficient(O, 0, tau) == b"}}
  - {id: set-leading, says: confirmed certified, set: {tau: 0}, statement: {then: "coefficient(O, 1) == 1"}}
  - {id: given-merged, says: undecided, statement: {given: [tau == 0], then: "coefficient(O, 0) == a + b"}}
  - {id: with-merged, says: undecided, statement: {then: "with(coefficient(O, 0), tau = 0) == a + b"}}
  - {id: given-apart, says: supported, statement: {given: [tau == 0], then: "coefficient(O, 0) != a + b"}}
  - {id: lost-variable, says: undecided, statement: {ranges: {k: [1, 2]}, then: "diff(b + ln(-k), b) == 1"}}
  - {id: lost-state, says: confirmed certified, statement: {then: "diff(b + ln(x), b) == 1"}}
  - {id: lost-integrand, says: undecided, statement: {ranges: {k: [1, 2]}, then: "rate(integral(k*ln(-s), s, 2, 3)) == 0"}}
  - {id: undefined-inside, says: undecided, statement: {then: "rate(integral(ln(s), s, -1, t)) == 0"}}
  - {id: pole-inside, says: undecided, statement: {then: "rate(integral(1/s^2, s, -1, t)) == 1/t^2"}}
  - {id: given-twins, says: undecided, statement: {given: tau == 0, then: "diff(rate(x), x) == -a - b"}}
  - {id: any-delay, says: refuted certified, statement: {then: "coefficient(O, 0) == a + b"}}
  - {id: written-apart, says: confirmed, value: "coefficient(O, 0)", printed: 1}
  - {id: written-merged, says: undecided, value: "coefficient(O, 0)", printed: 3}
  - {id: written-neither, says: refuted, value: "coefficient(O, 0)", printed: 4}
  - {id: factor-merged, says: undecided, set: {tau: 0}, statement: {ranges: {l: [-2, 2], z: [1, 3]}, then: "characteristic(O, l, z) == l + a + b"}}
  - {id: factor-apart, says: confirmed certified, set: {tau: 0}, statement: {ranges: {l: [-2, 2], z: [1, 3]}, then: "characteristic(O, l, z) == l + a + b*z"}}
---
# With tied delays the characteristic function is lambda + (a + b) z.
model: {equations: {x: -a*x(t - u) - b*x(t - v)}, parameters: {a: 1, b: 2, u: 1, v: 2}}
points: {O: {x: 0}}
claims:
  - {id: tied-factors, says: undecided, set: {v: u}, holds: "characteristic(O, 0, 2, 3) == 6"}
  - {id: given-equal, says: undecided, statement: {given: v == u, then: "coefficient(O, 0, u) == a + b"}}
  - {id: with-equal, says: undecided, statement: {then: "with(coefficient(O, 0, u), v = u) == a + b"}}
  - {id: set-equal, says: undecided, set: {u: 1, v: 1}, value: "coefficient(O, 0, u)", printed: 3}
  - {id: set-equal-apart, says: confirmed, set: {u: 1, v: 1}, value: "coefficient(O, 0, u)", printed: 1}
  - {id: doubled, says: undecided, set: {v: 2*u}, statement: {ranges: {z: [2, 3], w: [1, 2]}, then: "characteristic(O, 0, z, w) == a*z + b*z^2"}}
  - {id: equal-as-written, says: undecided, statement: {given: v == 2*u, ranges: {z: [2, 3], w: [1, 2]}, then: "characteristic(O, 0, z, w) == a*z + b*z^2"}}
  - {id: other-spelling, says: confirmed certified, set: {v: 2*u}, statement: {then: "diff(rate(x), x(t - 2*u)) == -b"}}
  - {id: twins-under-with, says: undecided, statement: {then: "with(diff(rate(x), x(t - u)), v = u) == -a - b"}}
  - {id: equal-numbers, says: supported, set: {u: 1, v: 1}, statement: {then: "coefficient(O, 0, u) == a"}}
  - {id: wrong-either-way, says: refuted certified, set: {v: u}, statement: {then: "coefficient(O, 0, u) == -7"}}
  - {id: one-factor, says: refuted certified, set: {v: u}, holds: "characteristic(O, 0, 2, 2) == 8"}
---
# The two delays differ wherever s1 > s2.
model: {equations: {x: "-x(t - max(s1, s2))"}, parameters: {s1: 1, s2: 1/2}}
claims:
  - {id: two-delays, says: refuted certified, statement: {then: rate(x) == -x(t - s2)}}
---
# With tied delays the loop has the delay 2 u, so the crossing is at u = pi/4.
model: {equations: {x: -y(t - u) - x, y: 2*x(t - v) - y}, parameters: {u: 1/2, v: 1/2}}
claims:
  - {id: tied, says: confirmed certified, set: {v: u}, hopf: {vary: u, range: [0, 1], near: {x: 0}}, printed: 0.785398}
---
# The state is 3 at the Hopf point, and the crossing speed is 9/(1 + pi^2/4).
model: {equations: {speed: speed*(3 - speed(t - tau))}, parameters: {tau: 1}}
claims:
  - {id: either, says: undecided, hopf: {vary: tau, range: [0, 2]}, printed: {speed: 3}}
  - {id: both, says: confirmed certified, hopf: {vary: tau, range: [0, 2]}, printed: {state.speed: 3, hopf.speed: 2.5956}}
---
# Integrals have values.
model: {equations: {x: -a*x(t - tau)}, parameters: {a: 1, tau: 1}}
claims:
  - {id: length, says: supported, statement: {then: "integral(1, s, 0, tau) == tau"}}
  - {id: unequal, says: refuted, statement: {then: "integral(s, s, 0, tau) == integral(s^2 + 7, s, 0, a)"}}
  - {id: square, says: supported, statement: {given: tau > 0, then: "integral(x(s)^2, s, t - tau, t) >= 0"}}
  - {id: negative, says: refuted, statement: {given: tau > 0, then: "integral(-1 - x(s)^2, s, t - tau, t) > 0"}}
---
# An integral that has no value has no derivative either.
model:
  equations: {x: -x}
  parameters: {a: 1, b: 1}
claims:
  - {id: by-parameter, says: undecided, holds: "diff(integral(ln(-s), s, 2, 3), b) == 0"}
  - {id: along-solutions, says: undecided, holds: "rate(integral(ln(-s), s, 2, 3)) == 0"}
  - {id: of-a-state, says: undecided, statement: {then: "diff(integral(ln(-x(s)), s, t - 1, t), b) == 0"}}
  - {id: defined, says: confirmed, holds: "diff(b*integral(s, s, 2, 3), b) == 2.5"}
