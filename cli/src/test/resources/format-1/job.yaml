format: 1
parameters: {length: 20, anharmonicity: -2*pi*0.25, seed: 1}
time_unit: ns
dims: [3]
subspace: [0, 1]
dt: {duration: length, segments: 12}
drift: anharmonicity*(n0*n0 - n0)/2
control:
  x:
    operator: (a0 + dag(a0))/2
    guess: {shape: gaussian, height: 0.2}
    bounds: [-1, 1]
    ends: [0, 0]
    transfer_function: {gaussian: 0.3}
  y: {operator: i*(dag(a0) - a0)/2, parametrization: {fourier: 3}}
hardware: {oversampling: 2}
noise:
  detuning: {operator: n0, spectrum: {file: noise.csv, frequency: MHz, sided: one}}
  gain: {operator: (a0 + dag(a0))/2, sensitivity: x, spectrum: 1e-6/omega}
omega: {min: 1e-4, max: 20, points: 60}
target: {gate: X}
ensemble: [{weight: 2}, {scale: {x: 1.002, y: 1.002}}]
penalties:
  smooth: {weight: 1e-5, slew: all}
optimize: {seed: seed, max_iterations: 60}
sweep:
  command: optimize
  over:
    length: {min: 16, max: 24, points: 2}
    seed: [0, 1]
