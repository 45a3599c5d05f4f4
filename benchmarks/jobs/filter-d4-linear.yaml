# filter-d4 on a linear grid over the same band.
dims: [2, 2]
dt: {duration: 50, segments: 250}
drift: (1*X0*X1 + 1*Y0*Y1 + 1*Z0*Z1)/4
control:
  x: {operator: X0/2, amplitude: 1.1*sin(1.3*t + 0) + 0.6*cos(4.7*t)}
  y: {operator: Y1/2, amplitude: 0.9*sin(1.71*t + 1) + 0.6*cos(3.87*t)}
  z: {operator: Z0/2, amplitude: 0.7*sin(2.12*t + 2) + 0.6*cos(3.04*t)}
noise:
  dephasing: {operator: Z1/2, spectrum: 1e-6/omega}
  flip: {operator: X0/2, spectrum: 1e-6/omega}
  tilt: {operator: Y1/2, spectrum: 1e-6/omega}
omega: {points: 500, spacing: linear}
