# From far above, x falls to 2 + sqrt(3).
model: {equations: {x: 4*x^2/(1 + x^2) - x}, history: {x: 1e12}, domain: nonnegative}
claims:
  - {id: survives, says: refuted, holds: dies_out(x)}
  - {id: limit, says: confirmed, holds: [permanent(), bounded(), not oscillates(), 3.732 < liminf(x), limsup(x) < 3.733]}
---
# Above 1/e every solution changes sign, though here only after it has fallen to 1e-17.
model: {equations: {x: -r*x(t - 1)}, parameters: {r: 0.369}, history: {x: 1}}
claims:
  - {id: late-dip, says: refuted, holds: stays_positive()}
---
# The rate underflows, but the solution grows without bound.
model: {equations: {x: exp(-1000)*x}, history: {x: 1}}
claims:
  - {id: still-in-floats, says: undecided, holds: bounded()}
---
# With a short delay, solutions from above 0.3 tend to 1, and those from below to 0.
model:
  equations: {x: x*(1 - x(t - tau))*(x - 0.3)}
  parameters: {tau: 1/10, h: 0.9}
  history: {x: h}
points: {E: {x: 1}, O: {x: 0}}
claims:
  - {id: any-history, says: refuted, statement: {given: tau < 1/2, then: converges_to(E)}}
  - {id: own-history, says: supported, history: {x: 0.9}, statement: {given: tau < 1/2, then: converges_to(E)}}
  - {id: named-history, says: supported, statement: {given: [tau < 1/2, 1/2 < h < 1], then: converges_to(E)}}
  - {id: condition-on-state, says: undecided, statement: {given: [tau < 1/10, x < 1/5], then: converges_to(O)}}
---
# Volterra's function shows convergence, but on the way the predator falls to about 1e-400000.
model:
  equations: {x: x*(0.01 - y), y: y*(x - 100 - y)}
  history: {x: 1, y: 1}
claims:
  - {id: starved-predator, says: undecided, holds: bounded()}
---
# The susceptibles stop at exp(-101.1) = 1.238e-44.
model:
  equations: {S: -10*S*I(t - 1), I: 10*S*I(t - 1) - 100*I, R: 100*I}
  history: {S: 1, I: 10, R: 1}
claims:
  - {id: few-escape, says: undecided, holds: dies_out(S)}
  - {id: fewer-escape, says: undecided, history: {S: 1e-6, I: 10, R: 1}, holds: liminf(S) > 0}
  - {id: epidemic-ends, says: confirmed, holds: dies_out(I)}
---
# Aiello and Freedman: with a compatible start, both stages are positive and tend to a positive limit.
model:
  equations: {J: a*M - J/10 - a*exp(-tau/10)*M(t - tau), M: a*exp(-tau/10)*M(t - tau) - M^2}
  parameters: {a: 1, tau: 1}
  history: {M: 1}
  initial: {J: "integral(a*M(s)*exp(s/10), s, -tau, 0)"}
ranges: {a: [0.5, 2], M_level: [0.1, 10]}
claims:
  - {id: compatible-start, says: supported, statement: {then: [stays_positive(), permanent()]}}
  - {id: stages-persist, says: refuted, statement: {then: dies_out(M)}}
---
# The solution falls to (r/a)^100: 7.9e-31, and 1e-400 for a = 10000.
model: {equations: {x: x*(r - a*x(t - 1)^p)}, parameters: {r: 1, a: 2, p: 0.01}, history: {x: 1}}
claims:
  - {id: tiny-limit, says: refuted, holds: dies_out(x)}
  - {id: overshoot, says: undecided, set: {r: 60, a: 0.2, p: 0.1}, holds: dies_out(x)}
  - {id: limit-below-floats, says: undecided, set: {a: 10000}, holds: dies_out(x)}
---
# With b = 0.01 the solution rises to exp(10000), and with b = 0 to 100 exp(1000).
model: {equations: {x: x*(100 - b*ln(x) - c*exp(-1000)*x)}, parameters: {b: 0.01, c: 0}, history: {x: 1}}
claims:
  - {id: limit-above-floats, says: undecided, holds: bounded()}
  - {id: lost-coefficient, says: undecided, set: {b: 0, c: 1}, holds: bounded()}
---
# The predator is bounded, but comes in bursts that reach 1e313.
model:
  equations: {x: x*(1 - x) - x*y/(10*y + x), y: y*(100*x(t - 10)/(10*y(t - 10) + x(t - 10)) - 1)}
  history: {x: 40, y: 10}
claims:
  - {id: bursts, says: undecided, holds: bounded()}
---
# Mutualists grow without bound where b c > 1, until their product overflows.
model:
  equations: {x: x*(1 - x + b*y(t - 1)), y: y*(1 - y + c*x(t - 1))}
  parameters: {b: 0.5, c: 0.5}
ranges: {b: [0.01, 30], c: [0.01, 30]}
claims:
  - {id: overflowing-limit, says: undecided, statement: {then: limsup(x) <= 1e6}}
  - {id: overflowing-samples, says: undecided, statement: {then: bounded()}}
---
# The susceptibles stop at about 0.99 exp(-50) = 1.909e-22.
model: {equations: {S: -50*S*I, I: 50*S*I - I}, history: {S: 0.99, I: 0.01}}
claims:
  - {id: small-final-size, says: confirmed, long_run: {}, printed: {S: 1.909e-22, I: 0}}
---
# Past tau = pi/2 every solution but the constant one tends to a cycle.
model: {equations: {x: x*(1 - x(t - tau))}, parameters: {tau: 2}}
claims:
  - {id: not-from-rest, says: supported, statement: {then: oscillates(), ranges: {tau: [1.7, 2.2], x_level: [1, 1.001], x_swing: [0, 0.001]}}}
---
# From above, the solution falls to 1 + 1e-8, and never reaches the equilibrium 1.
model: {equations: {x: -x*(x - 1)*(x - 1 - 1e-8)}, history: {x: 2}}
points: {U: {x: 1}}
claims:
  - {id: close-neighbour, says: undecided, holds: converges_to(U)}
---
# For e > 0 the solution escapes, after a time of pi/sqrt(e).
model: {equations: {x: -(x - 1)^2 - e + 0*x(t - 1)}, parameters: {e: -1}, history: {x: 2}}
claims:
  - {id: late-escape, says: undecided, sweep: {vary: e, range: [-1, 1e-14], points: 3, settles_if: always}}
---
# Switched on for d in each 10, x rises to (1 - exp(-d))/(1 - exp(-10)) and falls by exp(d - 10).
model: {equations: {x: '-x + if(mod(t, 10) < d, 1, 0)'}, parameters: {d: 5}, history: {x: 1}}
claims:
  - {id: square-wave, says: confirmed, orbit: {}, printed: {min_x: 0.006692851, max_x: 0.993307149}}
  - {id: brief-square-wave, says: confirmed, set: {d: 1}, orbit: {}, printed: {max_x: 0.63214926, multiplier: 4.54e-5}}
---
# The orbit has period 2 pi, but y beside it grows by exp(0.4 pi) in 4 pi. The second lies on a kink.
model: {equations: {x: -x + sin(t), y: y*(0.1 + sin(t/2))}, history: {x: 1, y: 0}}
models:
  kinked: {equations: {x: x - y - (x^2 + y^2)*x, y: y + x - (x^2 + y^2)*y, z: -z + abs(z)/2}, history: {x: 1, y: 0, z: 1}}
claims:
  - {id: slower-neighbours, says: undecided, orbit: {}, printed: {stability: stable}}
  - {id: along-a-kink, says: undecided, model: kinked, orbit: {}, printed: {multiplier: 1.000}}
