# A Hadamard gate, timed as a whole process. peers/cold_start.py builds the same pulse.
dims: [2]
dt: [1, 1]
control:
  x: {operator: X/2, amplitude: [0, pi]}
  y: {operator: Y/2, amplitude: [pi/2, 0]}
noise:
  dephasing: {operator: Z/2, spectrum: 1e-2/omega}
omega: {points: 300}
