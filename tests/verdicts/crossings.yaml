# Hutchinson's equation crosses at r tau = pi/2 + 2 k pi, with frequency r and velocity r^2 (1 - i pi/2)/(1 + pi^2/4).
model:
  equations: {x: r*x*(1 - x(t - tau)/K)}
  parameters: {r: 1/2, K: 10, tau: 1}
  domain: nonnegative
points: {E: {x: K}}
claims:
  - {id: no-formula, says: refuted certified, hopf: {vary: tau, range: [0, 5]}, formula: acos(2)/r, printed: 3.1416}
  - id: close-zeros
    says: refuted
    switches: {vary: tau, range: [0, 5], zeros_of: (tau - pi)*(tau - 1.2001)*(tau - 1.2011)}
  - {id: just-short, says: refuted certified, set: {r: 1}, holds: "crossing_count(E, tau, 0, 1.5707963267948) >= 1"}
  - {id: short, says: confirmed certified, set: {r: 1}, holds: "crossing_count(E, tau, 0, 1.57079632) == 0"}
  - {id: vague-end, says: undecided, set: {r: 1}, holds: "stable_for_all(E, tau, 0, 1.55e15*(exp(1e-15) - 1))"}
  - {id: from-zero, says: refuted, hopf: {vary: r, range: [0, 3]}, printed: {r: 1.5708, omega: 1.7}}
  - id: every-delay
    says: confirmed certified
    holds:
      - crossing_count(E, tau) == 1 and 3.14 < first_crossing(E, tau) < 3.15
      - 0.4999 < crossing_frequency(E, tau) < 0.5001
      - 0.0721 < crossing_speed(E, tau) < 0.0722 and -0.1133 < crossing_drift(E, tau) < -0.1132
  - id: over-a-range
    says: confirmed certified
    holds: ["crossing_count(E, tau, 0, 20) == 2", "-0.1133 < crossing_drift(E, tau, 0, 5) < -0.1132"]
---
# The two branches pass within 2 sqrt(eps) of each other. The lower stays below 1, and has no Hopf point.
model:
  equations: {x: (p - x)*(x - 1) + eps, y: -x*y(t - 1)}
  parameters: {p: 0.2, eps: 1e-6}
claims:
  - {id: near-miss, says: refuted certified, hopf: {vary: p, range: [1.2, 3], near: {x: 0.2, y: 0}}, printed: 1.5708}
  - {id: below-floats, says: confirmed certified, set: {eps: 1e-17}, holds: "crossing_count(near(x = 0.2, y = 0), p, 1.2, 3) == 0"}
---
# The roots are m +- i.
model: {equations: {x: m*x - y - x^3, y: x + m*y}, parameters: {m: 0}}
claims:
  - {id: at-the-end, says: confirmed, hopf: {vary: m, range: [-1, 0], near: {x: 0, y: 0}}, printed: {omega: 1.000}}
---
# Two Hopf points, 1.6e-7 apart.
model: {equations: {x: -x(t - tau), y: -1.0000001*y(t - tau)}, parameters: {tau: 1}}
claims:
  - {id: second, says: confirmed, hopf: {vary: tau, range: [0, 2], near: {x: 0}, index: 2}, printed: 1.5708}
---
# At m = 0 this is z' = 3 i z + 9 z^2, an isochronous centre, so c1 = 0.
model: {equations: {x: m*x - 3*y + 9*x^2 - 9*y^2, y: 3*x + m*y + 18*x*y}, parameters: {m: -1/2}}
claims:
  - {id: centre, says: undecided, hopf: {vary: m, range: [-1, 1], near: {x: 0, y: 0}}, printed: {criticality: subcritical}}
---
# Lotka and Volterra's equilibrium is a centre for every a.
model: {equations: {x: x*(a - y), y: y*(x - 1)}, parameters: {a: 1}, domain: nonnegative}
claims:
  - {id: centres, says: undecided, holds: "stable_for_all(interior, a, 1, 3)"}
---
# The equilibrium escapes to infinity at a = 1, and comes back unstable.
model: {equations: {x: 1 - (1 - a)*x(t - tau)}, parameters: {a: 0, tau: 1}}
points: {P: {x: 1/(1 - a)}}
claims:
  - {id: past-a-pole, says: refuted certified, holds: "stable_for_all(P, a, 0, 3)"}
  - id: chart
    says: undecided
    chart: {x: {vary: a, range: [0, 3]}, y: {vary: tau, range: [0, 1]}, stable_if: always, points: 12}
---
# The spike takes a above pi/2 between p = 1.5393197 and 1.5407128 (mpmath).
model:
  equations: {x: -(p + exp(-(1000*(p - 1.54))^2)/20)*x(t - 1)}
  parameters: {p: 1}
claims:
  - {id: spike, says: confirmed certified, hopf: {vary: p, range: [0.1, 2], near: {x: 0}}, printed: 1.5393197}
  - {id: window, says: refuted certified, holds: "stable_for_all(near(x = 0), p, 0.1, 1.56)"}
---
# The pair crosses at p = 1 with speed zero.
model: {equations: {x: -(pi/2 + (p - 1)^3)*x(t - 1)}, parameters: {p: 1/2}}
claims:
  - {id: tangent, says: undecided, hopf: {vary: p, range: [0.3, 2], near: {x: 0}}, printed: {speed: positive}}
---
# The only crossing, at p = 1, is where x = -1e-6 lies outside the domain.
model:
  equations: {x: (p - 1)^2 - 1e-6 - x, y: -(pi/2 + p - 1)*y(t - 1)}
  parameters: {p: 0}
  domain: nonnegative
claims:
  - {id: outside, says: undecided, hopf: {vary: p, range: [0, 2], near: {x: 1, y: 0}}, printed: 1.0000}
---
# The equilibrium 1/p does not reach the range. The Hopf point there belongs to x = -7.
model: {equations: {x: (p*x - 1)*(x + 7), y: p*x*y(t - 1)/7}, parameters: {p: -1/4}}
claims:
  - {id: other-branch, says: undecided, hopf: {vary: p, range: [0.1, 2], near: {x: -4, y: 0}}, printed: 1.5708}
---
# At p = 0 the point is on both branches. Its formula means the one that is stable for p > 0.
model: {equations: {x: x*(p - x)}, parameters: {p: 0}}
points: {E: {x: p}}
claims:
  - {id: fork, says: undecided, holds: "stable_for_all(E, p, 0.5, 1)"}
---
# Rosenzweig and MacArthur's predator invades at K = 1, and the Hopf point is at K = 3 with omega^2 = 1/6.
model:
  equations: {x: x*(1 - x/K) - x*y/(1 + x), y: y*(x/(1 + x) - 1/2)}
  parameters: {K: 2}
  domain: nonnegative
claims:
  - {id: enrichment, says: confirmed, hopf: {vary: K, range: [0.5, 5]}, printed: {K: 3.0000, omega: 0.40825}}
  - {id: wrong-frequency, says: refuted, hopf: {vary: K, range: [0.5, 5]}, printed: {omega: 0.5000}}
  - {id: only-one, says: refuted, holds: "crossing_count(interior, K, 0.5, 5) == 2"}
---
# The branch (p + sqrt(p^2 + 4 e))/2 passes the other at a distance of 1e-9, and has a Hopf point near pi/2.
model: {equations: {x: x*(p - x(t - 1)) + e}, parameters: {p: -1, e: 1e-18}}
claims:
  - {id: narrow-miss, says: refuted, holds: "stable_for_all(interior, p, -1, 3)"}
  - {id: nearer-miss, says: undecided, set: {e: 1e-40}, holds: "crossing_count(interior, p, -1, 3) == 0"}
---
# Two pairs cross at pi/2 and at pi/(2 + 2 e).
model: {equations: {x: -x(t - tau), y: -(1 + e)*y(t - tau)}, parameters: {e: 0, tau: 1}, domain: real}
claims:
  - {id: twins, says: confirmed, hopf: {vary: tau, range: [0, 2], near: {x: 0}}, printed: {unstable_after: 4}}
  - {id: close-twins, says: undecided, set: {e: 1e-8}, hopf: {vary: tau, range: [0, 2], near: {x: 0}}, printed: {unstable_after: 4}}
  - {id: closest-twins, says: undecided, set: {e: 1e-14}, holds: "crossing_count(near(x = 0), tau, 0, 2) == 1"}
---
# The origin stays put through the pitchfork at b = 1/2. Its roots cross where 1 + w^2 = -2 b and tan(w) = 1/w.
model:
  equations: {x: 2*tanh(y(t - 1)) - x, y: b*tanh(x(t - 1)) - y}
  parameters: {b: 2}
  domain: real
claims:
  - {id: constant-branch, says: confirmed certified, hopf: {vary: b, range: [-3, 0], near: {x: 0, y: 0}}, printed: -0.8701}
---
# A chemostat is stable until it washes out at tau = 5 ln(25/6). Outside the domain the branch has a pole.
model:
  equations: {S: (5 - S)/5 - S*x/(1 + S), x: exp(-tau/5)*S(t - tau)*x(t - tau)/(1 + S(t - tau)) - x/5}
  parameters: {tau: 1}
  domain: nonnegative
claims:
  - {id: pole-outside, says: refuted, holds: "crossing_count(interior, tau, 0, 10) == 1"}
---
# The equilibrium (10 b - 1)^(1/n) meets zero at b = 0.1, beyond which the power has no value.
model: {equations: {x: b*x(t - tau)/(1 + x(t - tau)^9.65) - x/10}, parameters: {b: 0.25, tau: 6}}
claims:
  - id: ends-at-zero
    says: supported
    chart: {x: {vary: b, range: [0.05, 0.3]}, y: {vary: tau, range: [0, 20]}, stable_if: tau < 2}
---
# With tied delays (λ + 1)^2 + 2 exp(-2 λ tau1) has the root i at tau1 = pi/4, with speed 2/((1 + pi/2)^2 + 1).
model: {equations: {u: 2*tanh(v(t - tau1)) - u, v: -tanh(u(t - tau2)) - v}, parameters: {tau1: 1, tau2: 1}}
points: {O: {u: 0, v: 0}}
claims:
  - {id: tied-twice, says: confirmed certified, set: {tau2: tau1}, value: "first_crossing(O, tau1)", printed: 0.78539816}
  - id: tied-speed
    says: confirmed certified
    set: {tau2: tau1}
    holds: abs(crossing_speed(O, tau1) - 2/((1 + pi/2)^2 + 1)) < 1e-12
---
# The positive equilibrium is missing for |p - 1| < 0.2236, and has Hopf points at p = 0.32921 and 1.67079.
model: {equations: {x: b*x(t - 6)/(1 + x(t - 6)^9.65) - x/10}, parameters: {p: 1.3, b: 0.09 + (p - 1)^2/5}}
claims:
  - {id: other-piece, says: undecided, hopf: {vary: p, range: [0, 2]}, printed: 0.3292}
  - {id: both-pieces, says: undecided, holds: "crossing_count(interior, p, 0, 2) == 1"}
---
# At p = 1 the equation is x' = 0.
model: {equations: {x: -(p - 1)^2*x(t - 1)}, parameters: {p: 0.5}}
points: {O: {x: 0}}
claims:
  - {id: touches-zero, says: undecided, holds: "stable_for_all(O, p, 0.3, 1.5)"}
