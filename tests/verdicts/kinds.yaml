# A window: λ + r (1 - exp(-λ w))/(λ w) = 0 has roots ±iπ/w at r w = π²/2, and no root at 0.
model:
  equations: {x: 'r*x*(1 - integral(x(s), s, t - w, t)/w)'}
  parameters: {r: 1, w: 1}
  history: {x: 0.5}
  domain: nonnegative
points: {E: {x: 1}}
claims:
  - {id: window-stable, says: confirmed certified, stability: {}, printed: stable}
  - {id: window-hopf, says: confirmed certified, hopf: {vary: w, range: [0.5, 6]}, printed: {w: 4.93480220, omega: 0.636619772}}
  - {id: window-direction, says: confirmed, hopf: {vary: w, range: [0, 6]}, printed: {criticality: supercritical}}
  - {id: window-not-a-delay, says: refuted certified, set: {r: 4}, holds: unstable(E)}
  - {id: window-chart, says: supported, chart: {x: {vary: r, range: [0.5, 5]}, y: {vary: w, range: [0.1, 3]}, points: 12, stable_if: r*w < pi^2/2, unstable_if: r*w > pi^2/2}}
  - {id: window-sweep, says: supported, sweep: {vary: r, range: [2, 6], points: 3, settles_if: r < 4.5, oscillates_if: r > 5.5}}
  - {id: window-settles, says: confirmed, holds: [converges_to(E), stays_positive(), permanent()]}
  - {id: window-orbit, says: undecided, set: {r: 6}, orbit: {}, printed: {stability: stable}}
  - {id: window-criterion, says: supported, statement: {then: stable(E), iff: r*w < pi^2/2, samples: 30}}
  - {id: window-as-a-point, says: refuted certified, statement: {then: stable(E), iff: r*w < pi}}
  - {id: window-for-all, says: undecided, holds: 'stable_for_all(E, w)'}
  - {id: window-function, says: confirmed certified, value: 'characteristic(E, 1)', printed: 1.63212056}
---
# The strong gamma kernel: λ (1 + λ/a)² + r = 0 is stable exactly for r < 2 a, where ω = a.
model:
  equations: {x: 'r*x*(1 - integral(a^2*(t - s)*exp(-a*(t - s))*x(s), s, -inf, t))'}
  parameters: {r: 1, a: 1}
  history: {x: 0.5}
  domain: nonnegative
points: {E: {x: 1}}
claims:
  - {id: gamma-hopf, says: confirmed certified, hopf: {vary: r, range: [1, 3]}, printed: {r: 2.00000000, omega: 1.00000000}}
  - {id: gamma-count, says: confirmed certified, set: {r: 3}, holds: unstable_roots(E) == 2}
  - {id: gamma-chart, says: supported, chart: {x: {vary: r, range: [0.5, 5]}, y: {vary: a, range: [0.3, 3]}, points: 12, stable_if: r < 1.99*a, unstable_if: r > 2.01*a}}
  - {id: gamma-sweep, says: supported, sweep: {vary: r, range: [1, 3], points: 2, settles_if: r < 2, oscillates_if: r > 2}}
  - {id: gamma-criterion, says: supported, statement: {then: stable(E), iff: r < 2*a, samples: 30}}
  - {id: gamma-function, says: supported, statement: {ranges: {z: [-3, 3]}, then: 'characteristic(E, z)*(z + a)^2 == z*(z + a)^2 + r*a^2'}}
  - {id: gamma-other-function, says: refuted certified, statement: {ranges: {z: [-3, 3]}, then: 'characteristic(E, z)*(z + a) == z*(z + a) + r*a'}}
  - {id: gamma-always, says: refuted certified, statement: {then: stable(E)}}
---
# A neutral equation. For |c| > 1 infinitely many roots approach ln|c|/τ > 0. For |c| < 1 and |b| < a it is stable.
model:
  equations: {x: -a*x - b*x(t - tau) + c*x'(t - tau)}
  parameters: {a: 2, b: 1, c: 1/2, tau: 1}
  history: {x: 1 + t}
points: {O: {x: 0}}
claims:
  - {id: neutral-stable, says: confirmed certified, holds: stable(O)}
  - {id: neutral-function, says: confirmed certified, value: 'characteristic(O, 1)', printed: 3.18393972}
  - {id: neutral-settles, says: confirmed, holds: converges_to(O)}
  - {id: chain-unstable, says: confirmed, set: {c: 1.01, tau: 0.001}, holds: [unstable(O), unstable_roots(O) > 1000]}
  - {id: chain-no-count, says: undecided, set: {c: 1.01}, stability: {near: {x: 0}}, printed: {unstable_roots: 2}}
  - {id: chain-on-axis, says: undecided, set: {c: 1}, holds: stable(O)}
  - {id: chain-ignored, says: refuted, statement: {given: b < a, then: stable(O)}}
  - {id: chain-chart, says: supported, chart: {near: {x: 0}, x: {vary: c, range: [-1.5, 1.5]}, y: {vary: tau, range: [0.1, 3]}, points: 10, stable_if: abs(c) < 0.95, unstable_if: abs(c) > 1.05}}
  - {id: chain-scan, says: refuted, holds: 'stable_for_all(O, c, 0, 2)'}
  - {id: chain-grows, says: confirmed, set: {c: 2}, long_run: {}, printed: unbounded}
---
# A state-dependent delay is constant at an equilibrium: Hopf at r τ(1) = π/2.
model:
  equations: {x: r*x*(1 - x(t - tau - k*x))}
  parameters: {r: 1, tau: 0.9, k: 0.1}
  history: {x: 0.5}
  domain: nonnegative
points: {E: {x: 1}}
claims:
  - {id: moving-hopf, says: confirmed certified, hopf: {vary: k, range: [0, 1]}, printed: {k: 0.670796327, omega: 1.00000000}}
  - {id: moving-chart, says: supported, chart: {x: {vary: r, range: [0.5, 3]}, y: {vary: k, range: [0, 2]}, points: 12, stable_if: r*(tau + k) < pi/2, unstable_if: r*(tau + k) > pi/2}}
  - {id: moving-sweep, says: supported, sweep: {vary: r, range: [1, 1.8], points: 2, settles_if: r < 1.5, oscillates_if: r > 1.5}}
  - {id: moving-criterion, says: supported, statement: {then: stable(E), iff: r*(tau + k) < pi/2, samples: 30}}
  - {id: moving-orbit, says: undecided, set: {r: 1.8}, orbit: {}, printed: {stability: stable}}
---
# Events at given times. Each dose decays as exp(-(t - time)).
model:
  equations: {once: -once, regular: -regular, limited: -limited, echo: once(t - 1)}
  history: {once: 0, regular: 0, limited: 0, echo: 0}
  events:
    - {at: [1, 2], set: {once: once + 1}}
    - {every: 1, set: {regular: regular + 1}}
    - {at: 0, every: 0.1, until: 0.3, set: {limited: limited + 1}}
claims:
  - {id: doses, says: confirmed, simulation: {at: 2.5}, printed: {once: 0.829660820, regular: 0.829660820, limited: 0.383864954, echo: 0.393469340}}
  - {id: after-a-dose, says: confirmed, simulation: {at: 1}, printed: {once: 1.00000000}}
  - {id: before-a-dose, says: undecided, simulation: {at: 1}, printed: {once: 0.000}}
---
# Regular doses lead to a cycle between 1/(e - 1) and e/(e - 1). Without them 0 would attract.
model: {equations: {x: -x}, history: {x: 0}, events: [{every: 1, set: {x: x + 1}}]}
points: {O: {x: 0}}
claims:
  - {id: dosed-cycle, says: confirmed, long_run: {}, printed: {fate: cycle, period: 1.000, min_x: 0.58198, max_x: 1.58198}}
  - {id: dosed-extinct, says: refuted, holds: dies_out(x)}
  - {id: dosed-stable, says: undecided, holds: stable(O)}
---
# The doses stop at t = 1000.
model: {equations: {x: -x}, history: {x: 0}, events: [{every: 1, set: {x: 'x + if(t < 1000, 1, 0)'}}]}
claims:
  - {id: dosed-for-a-while, says: undecided, holds: dies_out(x)}
---
# Integrate and fire: the period is ln 2, and x(1) = 2 (1 - 2/e).
model: {equations: {x: 2 - x}, history: {x: 0}, events: [{when: x >= 1, set: {x: 0}}]}
claims:
  - {id: fired, says: confirmed, simulation: {at: 1}, printed: 0.528482235}
  - {id: fires, says: confirmed, long_run: {}, printed: {fate: cycle, period: 0.693147}}
---
# A ball that has bounced infinitely often at t = 3.
model: {equations: {h: v, v: -2}, history: {h: 1, v: 0}, events: [{when: h <= 0, set: {v: -v/2}}]}
claims:
  - {id: bounced, says: confirmed, simulation: {at: 1.5}, printed: {h: 0.250000000}}
  - {id: beyond-all-bounces, says: undecided, simulation: {at: 4}, printed: {h: 0.000}}
---
# A relay with a delay: a triangular wave of period 4 and height 1.
model: {equations: {x: -sign(x(t - 1))}, history: {x: 0.3}}
claims:
  - {id: relay, says: confirmed, simulation: {at: 101}, printed: -0.700000000}
  - {id: relay-cycle, says: confirmed, long_run: {}, printed: {fate: cycle, period: 4.00000, max_x: 1.0000}}
---
# Tables, a start and an output: x(3) = 1 + 1.5 + 2, and y(3) = 1 - (0.5 + 1)/2 - (1 - 1/4 - 1/12).
model:
  start: 1
  equations: {x: u, y: -y(t - 1)}
  history: {x: 1, y: [[0, 0.5], [1, 1]]}
formulas: {u: [[1, 1], [2, 2]], total: x + u}
claims:
  - {id: tables, says: confirmed, simulation: {at: 3}, printed: {x: 4.50000000, y: -0.416666667, total: 6.50000000}}
---
# The argument t/2 + 1 is after t until t = 2.
model: {equations: {x: -x(t/2 + 1)}, history: {x: 1}}
claims:
  - {id: future, says: undecided, simulation: {at: 1}, printed: 0.5}
---
# The pantograph equation x' = x(t/2) has x = Σ t^n/(n! 2^(n (n - 1)/2)).
model: {equations: {x: x(t/2)}, history: {x: 1}}
claims:
  - {id: pantograph, says: confirmed, simulation: {at: 1}, printed: 2.27149256}
---
# The delay is 2 at x = 1, which is unstable.
model: {equations: {x: '1 - x(t - integral(sin(s)*x(t - s), s, 0, pi))'}}
claims:
  - {id: kernel-in-a-delay, says: undecided, stability: {}, printed: unstable}
---
# Each is unstable at the origin, where it jumps: positive solutions grow.
model: {equations: {x: '2*x - 3*x(t - if(x > 0, 3, 0.1))'}}
models:
  switch: {equations: {x: -x + sign(x)}}
  product: {equations: {x: '-x + if(x > 0, 2*x(t - 1), 0)'}}
  stairs: {equations: {x: -x - 2*floor(-x)*x(t - 1)}}
  window: {equations: {x: '-2*integral(x(s), s, t - if(x > 0, 3, 0.1), t)'}}
points: {O: {x: 0}}
claims:
  - {id: delay-on-a-jump, says: undecided, holds: stable(O)}
  - {id: on-a-jump, says: undecided, model: switch, holds: stable(O)}
  - {id: factor-on-a-jump, says: undecided, model: product, holds: stable(O)}
  - {id: on-a-stair, says: undecided, model: stairs, holds: stable(O)}
  - {id: window-on-a-jump, says: undecided, model: window, holds: stable(O)}
---
# The characteristic function is λ + r exp(-λτ), with no constant term. The kernel diverges for a negative rate.
model: {equations: {x: r*(1 - x(t - tau*x))}, parameters: {r: 1, tau: 1, a: 1, b: 1}}
models: {kernel: {equations: {x: '1 - integral(a*exp(-a*s)*x(t - s), s, 0, inf)'}}}
points: {I: {x: 1}}
claims:
  - {id: moving-coefficient, says: undecided, statement: {then: 'coefficient(I, 0) == r'}}
  - {id: divergent-kernel, says: undecided, model: kernel, statement: {then: 'with(is_equilibrium(I), a = -b)'}}
---
# Two Hopf points, 1e-14 apart.
model:
  equations: {x: '-integral(x(s), s, t - tau, t)', y: '-(1 + 1e-14)*integral(y(s), s, t - tau, t)'}
  parameters: {tau: 1}
points: {O: {x: 0, y: 0}}
claims:
  - {id: close-windows, says: undecided, holds: 'crossing_count(O, tau, 0.5, 4) == 1'}
---
# The neutral terms cancel in floats only: there is a root near 1.386 + 3.14e17 i.
model: {equations: {x: -x + 2*x'(t - 1) - 2*x'(t - tau)}, parameters: {tau: 1 + 1e-17}}
claims:
  - {id: close-neutral-delays, says: undecided, stability: {near: {x: 0}}, printed: stable}
---
# At x = -1 the window lies in the future.
model: {equations: {x: '1 - integral(x(s), s, t - x, t)'}}
claims:
  - {id: one-with-a-past, says: undecided, holds: equilibrium_count() == 1}
---
# Sampled after each event, x(n) = 0.9^n.
model: {equations: {x: -x(floor(t))/2}, history: {x: 1}, events: [{every: 1, set: {x: 1.8*x}}]}
claims:
  - {id: sampled, says: confirmed, simulation: {at: 3.5}, printed: 0.546750000}
---
# Each wave passes its threshold 16 times by t = 100.
model:
  equations: {n: 0, m: 0, k: 0, u: 1}
  history: {n: 0, m: 0, k: 0, u: 0}
  events:
    - {when: sin(t) > 0.99, set: {n: n + 1}}
    - {when: sin(t) > 0.999999, set: {m: m + 1}}
    - {when: sin(u) > 0.99, set: {k: k + 1}}
claims:
  - {id: thresholds, says: confirmed, simulation: {at: 100}, printed: {n: 16.000, m: 16.000, k: 16.000}}
---
# Both events on c happen 4 times. n lands on 3 once, and three doses come by t = 0.3.
model:
  equations: {c: 1, n: 0, third: 0, doses: 0}
  history: {c: 0, n: 0, third: 0, doses: 0}
  events:
    - {when: c >= 1, set: {c: 0}}
    - {when: c >= 1, set: {n: n + 1}}
    - {when: n == 3, set: {third: third + t}}
    - {every: 0.1, set: {doses: 'doses + if(t <= 0.3, 1, 0)'}}
claims:
  - {id: together, says: confirmed, simulation: {at: 4.55}, printed: {n: 4.000, third: 3.000, doses: 3.000}}
---
# 1 - y is exp(-40), which rounds to 0. So x(80) is 1, and 1/2 in the second model.
model: {equations: {x: x, y: 1 - y}, history: {x: 0, y: 0}, events: [{at: 40, set: {x: 1 - y}}]}
models: {gated: {equations: {x: 'if(t > 40, x + 1 - y, 0)', y: 1 - y}, history: {x: 0, y: 0}}}
claims:
  - {id: cancelled-in-an-event, says: undecided, simulation: {at: 80}, printed: {x: 1.0000}}
  - {id: cancelled-in-a-source, says: undecided, model: gated, simulation: {at: 80}, printed: {x: 0.5000}}
---
# On the first interval x' = 1/2 - x, so x(1) = (1 + 1/e)/2.
model: {equations: {x: -x + x'(t - 1)/2}, history: {x: [[-1, 0], [0, 1]]}}
claims:
  - {id: slope-of-a-table, says: confirmed, simulation: {at: 1}, printed: 0.683939721}
---
# Doses from t = 50 on, or by a clock: the peaks tend to e/(e - 1).
model: {equations: {x: -x}, history: {x: 0}, events: [{at: 50, every: 1, set: {x: x + 1}}]}
models: {clocked: {equations: {x: -x, c: 1}, history: {x: 1, c: 0}, events: [{when: c >= 1, set: {c: 0, x: x + 1}}]}}
claims:
  - {id: dosed-late, says: confirmed, long_run: {}, printed: {period: 1.000, max_x: 1.58198}}
  - {id: dosed-by-a-clock, says: confirmed, model: clocked, long_run: {}, printed: {period: 1.000, max_x: 1.58198}}
---
# Maps that magnify rounding. x(100.5) is sin(2^100 asin(sqrt(0.3)))^2, and the others cycle or rest exactly.
model: {equations: {x: 0}, history: {x: 0.3}, events: [{every: 1, set: {x: 4*x*(1 - x)}}]}
models:
  doubling: {equations: {x: 0}, history: {x: 0.3}, events: [{every: 1, set: {x: 'mod(2*x, 1)'}}]}
  repelling: {equations: {x: 0}, history: {x: 0.1}, events: [{every: 1, set: {x: 4*x - 0.3}}]}
claims:
  - {id: chaotic-map, says: undecided, simulation: {at: 100.5}, printed: 0.925777}
  - {id: doubling-map, says: confirmed, model: doubling, simulation: {at: 101.5}, printed: 0.600000}
  - {id: repelling-map, says: confirmed, model: repelling, simulation: {at: 40.5}, printed: 0.100000}
---
# 0.7 + 0.1 reaches 0.8, and 1 - exp(-t) never reaches 1.
model: {equations: {x: 0}, history: {x: 0.7}, events: [{every: 1, set: {x: x + 0.1}}, {when: x >= 0.8, set: {x: 0}}]}
models: {rising: {equations: {x: 1 - x}, history: {x: 0}, events: [{every: 1, set: {x: 'if(x >= 1, 0, x)'}}]}}
claims:
  - {id: onto-a-threshold, says: confirmed, simulation: {at: 1.5}, printed: 0.000000}
  - {id: towards-a-threshold, says: undecided, model: rising, simulation: {at: 38.5}, printed: 1.000000}
---
# A fixed harvest takes x below zero exactly if h > 1 - 1/e.
model: {equations: {x: 1 - x}, history: {x: 1}, parameters: {h: 0.1}, events: [{every: 1, set: {x: x - h}}]}
claims:
  - {id: light-harvest, says: confirmed, set: {h: 0.6}, holds: stays_positive()}
  - {id: heavy-harvest, says: refuted, set: {h: 0.65}, holds: stays_positive()}
  - {id: any-harvest, says: refuted, statement: {then: stays_positive(), ranges: {h: [0.01, 2]}}}
---
# It fires exactly if a > 1, and otherwise tends to a.
model: {equations: {x: a - x}, history: {x: 0}, parameters: {a: 0.9}, events: [{when: x >= 1, set: {x: 0}}]}
points: {A: {x: a}}
claims:
  - {id: below-threshold, says: confirmed, long_run: {}, printed: {fate: equilibrium, x: 0.900000}}
  - {id: above-threshold, says: refuted, set: {a: 1.001}, holds: converges_to(A)}
  - {id: always-fires, says: refuted, history: {x: 0}, statement: {then: oscillates(), ranges: {a: [0.5, 10]}}}
---
# x is 0 after every event. In the second model it underflows, which leaves y alone.
model: {equations: {x: 1 - x}, history: {x: 0.9}, domain: nonnegative, events: [{every: 2, set: {x: 0}}]}
models: {halved: {equations: {x: -x, y: 1}, history: {x: 1, y: 0}, events: [{every: 1, set: {x: x/2}}]}}
claims:
  - {id: emptied, says: undecided, holds: permanent()}
  - {id: emptied-least, says: confirmed, long_run: {}, printed: {min_x: 0.000000}}
  - {id: halved-away, says: confirmed, model: halved, simulation: {at: 500.5}, printed: {y: 500.500}}
---
# Each x reaches or approaches a threshold and never passes it. So y stays 0, and each `when` happens once.
model: {equations: {x: 'if(x < 1, 1, 0)', y: 'if(x > 1, 1, 0)'}, history: {x: 0, y: 0}}
models:
  alone: {equations: {x: 'if(x < 1, 1, 0)'}, history: {x: 0}}
  fading: {equations: {x: -x, y: 'if(x > 0, 0, 1) - y'}, history: {x: 1, y: 0}}
  filled: {equations: {x: 'if(t < 1, 1, 0)', n: 0}, history: {x: 0, n: 0}, events: [{when: x >= 1, set: {n: n + 1}}]}
  touching: {equations: {x: cos(t), n: 0}, history: {x: 0, n: 0}, events: [{when: x >= 1, set: {n: n + 1}}]}
claims:
  - {id: stopped-at-a-threshold, says: undecided, simulation: {at: 3}, printed: {y: 0.000000}}
  - {id: stopped-alone, says: confirmed, model: alone, simulation: {at: 3}, printed: 1.000000}
  - {id: fading-to-a-threshold, says: undecided, model: fading, holds: dies_out(y)}
  - {id: filled-to-a-threshold, says: undecided, model: filled, simulation: {at: 3}, printed: {n: 1.000000}}
  - {id: touching-a-threshold, says: undecided, model: touching, simulation: {at: 3}, printed: {n: 1.000000}}
