# A Hadamard gate from two square pulses, under 1/f dephasing. Units are arbitrary.
format: 1
dims: [2]
control:
  x: {operator: X/2}
  y: {operator: Y/2}
noise:
  dephasing: {operator: Z/2, spectrum: 1e-2/omega}
pulses:
  y90: {dt: [1], amplitude: {y: pi/2}}
  x180: {dt: [1], amplitude: {x: pi}}
sequence: [y90, x180]
omega: {points: 300}
target: {gate: H}
