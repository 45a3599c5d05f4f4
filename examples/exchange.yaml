# A Hadamard gate on a singlet-triplet qubit, whose only control is the detuning ε. It reaches the
# dots through a line with a rise time, and sets the exchange J = J0 exp(ε/ε0). Charge noise on ε
# acts in proportion to J. Times are in ns, rates in rad/ns, and ε is in units of ε0.
format: 1
time_unit: ns

parameters:
  J0: 1
  gradient: 2*pi*0.042  # the field gradient between the dots
  nuclei: 2*pi*3e-4     # its spread from shot to shot
  charge: 1e-5          # the 1/f noise of ε
  rise: 1               # the time constant of the line
  low: -5
  high: 1.5

dims: [2]
dt: {duration: 36, segments: 36}  # 1 GS/s
drift: gradient*X/2

control:
  J:
    operator: Z/2
    bounds: [low, high]
    idle: low
    transfer_function: {exponential: rise}
    map: J0*exp(signal)
# Four more samples at the idle level let the line settle within the gate.
hardware: {oversampling: 4, padding: [0, 4]}

noise:
  charge: {operator: Z/2, sensitivity: J, spectrum: charge/omega}
  nuclei: {operator: X/2, spectrum: {quasi_static: nuclei}}
omega: {min: 2*pi*1e-9}  # 1 Hz

target: {gate: H}
optimize: {starts: 4, max_iterations: 300}
