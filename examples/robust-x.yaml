# An X gate on an electron spin in silicon, driven by magnetic resonance at up to 1 MHz in each
# quadrature. Times are in µs, and rates in rad/µs.
format: 1
time_unit: us

parameters:
  duration: 3
  rabi: 2*pi*1.0      # the largest Rabi rate
  t2_star: 20         # the Ramsey time, set by nuclear spins
  t2_echo: 300        # the Hahn echo time, set by charge noise
  gain_error: 0.01    # the rms drift of each quadrature's gain
  slowest: 2*pi*1e-6  # 1 Hz: slower noise is calibrated away

dims: [2]
dt: {duration: duration, segments: 60}

# The amplitudes are the first guess.
control:
  I: {operator: X/2, amplitude: rabi*cos(2*pi*t/duration), bounds: [-rabi, rabi]}
  Q: {operator: Y/2, amplitude: rabi*sin(3*pi*t/duration), bounds: [-rabi, rabi]}

# A slow drift with the variance v above the slowest frequency has the spectrum 2*pi*v*slowest/omega^2.
noise:
  detuning:  # nuclear spins, and 1/f charge noise
    operator: Z/2
    spectrum: 2*pi*(2/t2_star^2)*slowest/omega^2 + 4*pi/log(2)/t2_echo^2/omega
  gain_I: {operator: X/2, sensitivity: I, spectrum: 2*pi*gain_error^2*slowest/omega^2}
  gain_Q: {operator: Y/2, sensitivity: Q, spectrum: 2*pi*gain_error^2*slowest/omega^2}

omega: {min: slowest, max: 30, points: 480}

target: {gate: X}
optimize: {goal: 2e-5, starts: 4, max_iterations: 500}

# The usual gate: a square π pulse at full power.
compare:
  square: {dt: [pi/rabi], amplitude: {I: rabi}}
