dims: [2, 2, 2, 2, 2]
dt: {duration: 20, segments: 100}
drift: (1*X0*X1 + 1*Y0*Y1 + 1*Z0*Z1 + 1.1*X1*X2 + 1.1*Y1*Y2 + 1.1*Z1*Z2 + 1.2*X2*X3 + 1.2*Y2*Y3 + 1.2*Z2*Z3 + 1.3*X3*X4 + 1.3*Y3*Y4 + 1.3*Z3*Z4)/4
control:
  x: {operator: X0/2, amplitude: 1.1*sin(1.3*t + 0) + 0.6*cos(4.7*t)}
  y: {operator: Y4/2, amplitude: 0.9*sin(1.71*t + 1) + 0.6*cos(3.87*t)}
  z: {operator: Z0/2, amplitude: 0.7*sin(2.12*t + 2) + 0.6*cos(3.04*t)}
noise:
  dephasing: {operator: Z4/2, spectrum: 1e-6/omega}
  flip: {operator: X0/2, spectrum: 1e-6/omega}
  tilt: {operator: Y2/2, spectrum: 1e-6/omega}
omega: {points: 300}
