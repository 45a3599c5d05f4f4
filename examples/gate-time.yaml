# How long should an X gate take? A longer one has room to undo slow noise, but collects more white
# noise. Each length and noise level is optimised from three seeds. Times are in µs.
time_unit: us
parameters: {length: 1, white: 1e-4, seed: 0}
dims: [2]
dt: {duration: length, segments: 24}
control:
  x: {operator: X/2, bounds: [-2*pi, 2*pi]}
  y: {operator: Y/2, bounds: [-2*pi, 2*pi]}
noise:
  dephasing: {operator: Z/2, spectrum: 2e-3/(0.1^2 + omega^2) + white}
target: {gate: X}
optimize: {seed: seed, max_iterations: 150}
sweep:
  command: optimize
  over:
    length: {min: 0.5, max: 2, points: 13, spacing: linear}
    white: [1e-5, 1e-4, 1e-3]
    seed: [0, 1, 2]
  labels: {length: Gate time (µs)}
