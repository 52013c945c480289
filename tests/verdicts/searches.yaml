# The origin is stable when b exp(-m tau) < a.
model:
  equations: {x: b*exp(-m*tau)*x(t - tau) - a*x}
  parameters: {a: 2, b: 1, m: 0, tau: 1, r: 1}
points: {O: {x: 0}}
claims:
  - {id: equality, says: confirmed certified, statement: {given: [m == 0, b < a], then: stable(O)}}
  - {id: equalities, says: confirmed certified, set: {m: 0}, statement: {given: [tau == 1/b, a == 3*b], then: stable(O)}}
  - {id: other-factor, says: refuted certified, statement: {given: tau*a == tau*b, then: a == b}}
  - {id: boundary, says: refuted certified, statement: {given: a >= b, then: a > b}}
  - {id: underflow, says: confirmed certified, statement: {given: r*exp(-m*tau) <= 0, then: r <= 0, ranges: {r: [-1, 1]}}}
  - {id: unexamined, says: undecided, statement: {given: tanh(a) < 1, then: a < 30, ranges: {a: [15, 1000]}}}
  - {id: hidden-term, says: refuted certified, statement: {then: b + exp(-a) == b - exp(-a), ranges: {a: [60, 100]}}}
---
# Where both rates vanish, either S = (m + g)/b or I = 0.
model:
  equations: {S: L - b*S*I(t - tau) - m*S, I: b*S*I(t - tau) - (m + g)*I}
  parameters: {L: 1, b: 1/2, m: 1/10, g: 2/5, tau: 1}
claims:
  - id: disease-free
    says: refuted certified
    statement: {given: [rate(S) == 0, rate(I) == 0, I(t - tau) == I], ranges: {I: [0, 10]}, then: S == (m + g)/b}
---
# The first sequence tends to 2 K. The others contract to K, however slowly.
model: {equations: {x: r*x*(1 - x(t - tau)/K)}, parameters: {r: 1/2, K: 10, tau: 1, a: 1}}
points: {E: {x: K}}
claims:
  - id: wrong-limit
    says: refuted
    iteration:
      first: {M: K*exp(r*tau)}
      next: {M: (previous(M) + 2*K)/2}
      upper: {x: M}
      lower: {}
      limit: E
      ranges: {r: [5, 10], tau: [5, 10]}
  - id: slow
    says: supported
    iteration:
      first: {M: 2*K, N: K/2}
      next: {M: K + (M - K)/(1 + exp(-a*tau)), N: K - (K - N)/(1 + exp(-a*tau))}
      upper: {x: M}
      lower: {x: N}
      limit: E
---
# At b = a the origin is still stable for every delay. With a = 0 and b = 1 it is stable up to tau = pi/2.
model: {equations: {x: -a*x - b*x(t - tau)}, parameters: {a: 1, b: 1, tau: 1}, domain: real}
points: {O: {x: 0}}
claims:
  - {id: strict-edge, says: refuted certified, statement: {then: "stable_for_all(O, tau)", iff: b < a}}
  - {id: absolute-edge, says: refuted certified, statement: {then: "stable_for_all(O, tau)", iff: abs(b) < a}}
  - {id: rounded-up, says: supported, set: {a: 0, b: 1}, statement: {given: tau < 1.571, then: stable(O)}}
  - {id: rounded-negation, says: supported, set: {a: 0, b: 1}, statement: {given: not (tau >= 1.5708), then: stable(O)}}
  - {id: rounded-wrongly, says: refuted certified, set: {a: 0, b: 1}, statement: {given: tau < 1.5709, then: stable(O)}}
  - {id: rounded-and-divided, says: supported, set: {a: 0, b: 4}, statement: {given: tau < 1.571/4, then: stable(O)}}
  - {id: both-rounded, says: supported, statement: {given: 0.99*b < 0.994*a, then: "stable_for_all(O, tau)"}}
  - {id: fixed-at-threshold, says: refuted certified, set: {a: 0.81}, statement: {given: a >= 0.81, then: stable(O)}}
  - {id: closing-zero, says: refuted certified, set: {a: 0, b: 1}, statement: {given: tau > 1.5700, then: unstable(O)}}
  - {id: far-below-the-end, says: refuted certified, set: {a: 0, b: 1}, statement: {given: tau < 5, then: stable(O), ranges: {tau: [0, 10000]}}}
  - {id: short-delays, says: refuted certified, set: {a: 0, b: 1000}, statement: {given: tau < 1/100, then: stable(O)}}
  - {id: second-alternative, says: refuted certified, statement: {given: a < 0.1 or (abs(b - 7) < 0.01 and abs(tau - 3) < 0.01), then: a < 1}}
  - {id: thin-shell, says: refuted certified, statement: {given: abs(a^2 + b^2 - 1) < 1e-5, then: a + b < 1.414}}
  - {id: valley, says: refuted certified, statement: {then: 100*(b - a^2)^2 + (a - 3)^2 > 0.001}}
  - {id: with-exponent, says: supported, set: {a: 0, b: 10}, statement: {given: tau < 1.571e-1, then: stable(O)}}
  - {id: cut-off, says: supported, set: {a: 0, b: 1}, statement: {given: tau > 1.5707, then: unstable(O)}}
  - {id: literal-in-algebra, says: refuted certified, statement: {given: tau < 1.571, then: tau < pi/2}}
  - {id: rounded-edge, says: supported, set: {a: 0, b: 1}, statement: {then: stable(O), iff: tau < 1.5707963}}
---
# Stable up to tau = pi/(2 r). A threshold is rounded wherever it is written.
model: {equations: {x: -r*x(t - tau)}, parameters: {r: 1, tau: 1}}
formulas: {critical(q): 1.571/q}
hypotheses: {H: r*tau < 1.571}
points: {O: {x: 0}}
claims:
  - {id: named-hypothesis, says: supported, statement: {given: H, then: stable(O)}}
  - {id: named-formula, says: supported, statement: {then: stable(O), iff: tau < critical(r)}}
  - {id: whole-number, says: supported, set: {r: 1/1000}, statement: {then: stable(O), iff: tau < 1.571e3, ranges: {tau: [100, 10000]}}}
---
# At r tau = 2 the cycle reaches 2.9.
model: {equations: {x: r*x*(1 - x(t - tau))}, parameters: {r: 1, tau: 1}}
claims:
  - {id: upper-corner, says: refuted, statement: {then: limsup(x) <= 1 + r*tau/2, ranges: {r: [0, 1], tau: [0, 3]}}}
