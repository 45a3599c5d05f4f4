# An anharmonic oscillator with 5 levels.
dims: [5]
dt: {duration: 40, segments: 200}
drift: -0.15*(n0*n0 - n0)
control:
  x: {operator: (a0 + dag(a0))/2, amplitude: 1.1*sin(1.3*t + 0) + 0.6*cos(4.7*t)}
  y: {operator: i*(dag(a0) - a0)/2, amplitude: 0.9*sin(1.71*t + 1) + 0.6*cos(3.87*t)}
  z: {operator: n0/2, amplitude: 0.7*sin(2.12*t + 2) + 0.6*cos(3.04*t)}
noise:
  dephasing: {operator: n0 - 2*Id, spectrum: 1e-6/omega}
  flip: {operator: (a0 + dag(a0))/2, spectrum: 1e-6/omega}
  tilt: {operator: i*(dag(a0) - a0)/2, spectrum: 1e-6/omega}
omega: {points: 500}
