format: 1
dims: [2]
drift: 0.05*Z
control: {x: {operator: X/2}, y: {operator: Y/2}}
noise:
  z: {operator: Z/2, spectrum: 1e-3/omega}
  gain: {operator: X/2, sensitivity: x, spectrum: 1e-6}
cross_spectra:
  - {between: [z, gain], correlation: 0.5}
pulses:
  open: {rotation: pi/2, drive: {pi_duration: 0.1, shape: gaussian, segments: 4}}
  echo: {decoupling: cpmg, pulses: 2, duration: 1}
  wait: {dt: [0.1, 0, 0.2], amplitude: {y: sin(t)}}
sequence: [open, {repeat: 3, sequence: [echo, wait]}, open]
omega: [0.1, 0.5, 1, 2, 4, 8, 16]
collapse: {decay: 0.1*a0}
simulate: {initial: [1, 0], times: {points: 4}, observe: {z: Z}}
