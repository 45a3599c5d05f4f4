# An optimised pulse. analyze replays it, and optimize goes on from it.
format: 1
parameters:
  length: 20
  anharmonicity: -2*pi*0.25
  seed: 1
time_unit: ns
dims: [3]
subspace: [0, 1]
dt:
  duration: length
  segments: 12
drift: anharmonicity*(n0*n0 - n0)/2
control:
  x:
    operator: (a0 + dag(a0))/2
    bounds: [-1, 1]
    ends: [0, 0]
    transfer_function:
      gaussian: 0.3
    amplitude: [0.0, -0.10443920635931654, 0.163652260100275, 0.33990452041371866, 0.3852615214925792,
      0.3848298160835424, 0.5867199047987007, 0.43185042815296637, -0.21611068159560215, -0.6618985940005643,
      -0.34668588654130916, 0.0]
  y:
    operator: i*(dag(a0) - a0)/2
    parametrization:
      fourier: 3
      parameters: [-0.25641053561625715, 0.10884661954238464, 1.7052127581812515E-4, 0.026640896001444668,
        -0.03711311832290721, 0.0048680095583327615, -0.13990994416448937]
    amplitude: [-0.24220257469141743, -0.3188103672447641, -0.1742134307531356, -0.186559063556267, -0.39163209103509833,
      -0.42224938334816564, -0.2615882294303434, -0.2682369406335648, -0.42186414423594665, -0.33529227478700063,
      -0.04696274355160154, -0.007315184127780525]
hardware:
  oversampling: 2
noise:
  detuning:
    operator: n0
    spectrum:
      table:
        omega: [6.283185307179586E-6, 0.006283185307179586, 62.83185307179586]
        density: [1.0, 0.001, 1.0E-8]
  gain:
    operator: (a0 + dag(a0))/2
    sensitivity: x
    spectrum: 1e-6/omega
omega:
  min: 1e-4
  max: 20
  points: 60
target:
  gate: X
ensemble: [{weight: 2}, {scale: {x: 1.002, y: 1.002}}]
penalties:
  smooth:
    weight: 1e-5
    slew: all
optimize:
  seed: seed
  max_iterations: 60
