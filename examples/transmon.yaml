# An X gate on a transmon in 12 ns, without leakage to its higher levels.
# Times are in ns, and rates in rad/ns.
format: 1
time_unit: ns

parameters:
  duration: 12
  anharmonicity: -2*pi*0.25
  rabi: 2*pi*0.15         # the largest magnitude of the drive

dims: [4]
subspace: [0, 1]
dt: {duration: duration, segments: 64}
drift: anharmonicity/2*(n0*n0 - n0)

# Smooth envelopes that start and end at zero.
control:
  I:
    operator: (a0 + dag(a0))/2
    amplitude: pi/duration*(1 - cos(2*pi*t/duration))
    parametrization: {spline: 14}
    ends: [0, 0]
  Q:
    operator: i*(dag(a0) - a0)/2
    amplitude: 0
    parametrization: {spline: 14}
    ends: [0, 0]
magnitude:
  - {controls: [I, Q], max: rabi}

target: {gate: X}

# The gate error counts what has leaked at the end, and this what is up there on the way.
penalties:
  leakage: {weight: 1e-4, population: [2, 3]}

optimize: {goal: 1e-9}

# The usual gate: the cosine envelope of the guess, with its DRAG quadrature.
compare:
  drag:
    dt: {duration: duration, segments: 64}
    amplitude:
      I: pi/duration*(1 - cos(2*pi*t/duration))
      Q: -pi^2/duration^2*sin(2*pi*t/duration)/anharmonicity
