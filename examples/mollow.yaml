# The Mollow triplet of a strongly driven atom: ./stopband simulate examples/mollow.yaml
time_unit: us
parameters: {rabi: 10, decay_rate: 1}
dims: [2]
dt: [6]
drift: rabi*X/2
collapse: {decay: sqrt(decay_rate)*a0}
simulate:
  method: steady-state
  correlation: {a: dag(a0), b: a0, omega: {min: -20, max: 20, points: 401}}
