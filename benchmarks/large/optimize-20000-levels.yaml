# One photon in the second of two cavities that share a qubit. It runs in a heap of 1 GB.
dims: [2, 100, 100]
dt: {duration: 10, segments: 200}
drift: 0.3*(a0*dag(a1) + a1*dag(a0)) + 0.3*(a1*dag(a2) + a2*dag(a1))
control:
  x: {operator: X0, amplitude: 0.2, bounds: [-1, 1]}
  z: {operator: n0, amplitude: 0.1, bounds: [-1, 1]}
target: {from: 'ket(0, 0, 0)', to: 'ket(0, 0, 1)'}
optimize: {max_iterations: 5, starts: 1}
