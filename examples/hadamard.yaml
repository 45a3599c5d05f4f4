# A Hadamard gate from two square pulses, under 1/f dephasing. Units are arbitrary.
format: 1
dims: [2]
control:
  x: {operator: X/2}
  y: {operator: Y/2}
noise:
  dephasing: {operator: Z/2, spectrum: 1e-3/omega}
pulses:
  y90: {dt: [1], amplitude: {y: pi/2}}
  x180: {dt: [1], amplitude: {x: pi}}
sequence: [y90, x180]
omega: {min: 1e-6}  # 1/f noise needs a lowest frequency; the integral is adaptive
target: {gate: H}
