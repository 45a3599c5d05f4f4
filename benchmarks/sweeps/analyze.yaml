# 10,000 points that are about as short as points can be.
parameters: {length: 1, rate: 1}
dims: [2]
dt: [length]
control:
  x: {operator: X/2, amplitude: rate}
noise:
  dephasing: {operator: Z/2, spectrum: 1e-3/omega}
omega: {points: 100}
sweep:
  command: analyze
  over:
    length: {min: 1, max: 4, points: 100, spacing: linear}
    rate: {min: 0, max: 20, points: 100, spacing: linear}
