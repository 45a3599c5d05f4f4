# filter-d2 at ten times as many frequencies.
dims: [2]
dt: {duration: 200, segments: 1000}
control:
  x: {operator: X0/2, amplitude: 1.1*sin(1.3*t + 0) + 0.6*cos(4.7*t)}
  y: {operator: Y0/2, amplitude: 0.9*sin(1.71*t + 1) + 0.6*cos(3.87*t)}
  z: {operator: Z0/2, amplitude: 0.7*sin(2.12*t + 2) + 0.6*cos(3.04*t)}
noise:
  dephasing: {operator: Z0/2, spectrum: 1e-6/omega}
  flip: {operator: X0/2, spectrum: 1e-6/omega}
  tilt: {operator: Y0/2, spectrum: 1e-6/omega}
omega: {points: 5000}
