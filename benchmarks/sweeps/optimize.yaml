# 10,000 short optimisations of a qubit gate under 1/f noise.
parameters: {length: 2, strength: 1e-3, seed: 0}
dims: [2]
dt: {duration: length, segments: 20}
control:
  x: {operator: X/2, bounds: [-2*pi, 2*pi]}
  y: {operator: Y/2, bounds: [-2*pi, 2*pi]}
noise:
  dephasing: {operator: Z/2, spectrum: strength/omega}
omega: {points: 100}
target: {gate: X}
optimize: {seed: seed, max_iterations: 30}
sweep:
  command: optimize
  over:
    length: {min: 1, max: 4, points: 50, spacing: linear}
    strength: {min: 1e-4, max: 1e-2, points: 20}
    seed: {min: 0, max: 9, points: 10, spacing: linear}
