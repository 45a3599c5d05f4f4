# Population transfer from level 0 to level 2 of a Λ system, through a level 1 that decays quickly.
# Times are in µs, and rates in rad/µs.
format: 1
time_unit: us

parameters:
  duration: 1
  rabi: 2*pi*10   # the largest Rabi rate of each laser
  decay: 2*pi*3   # the decay rate of level 1, half to each side

dims: [3]
dt: {duration: duration, segments: 60}

control:
  pump:
    operator: (ketbra(0, 1) + ketbra(1, 0))/2
    guess: {shape: gaussian, height: rabi/2}
    bounds: [0, rabi]
    ends: [0, 0]
  stokes:
    operator: (ketbra(1, 2) + ketbra(2, 1))/2
    guess: {shape: gaussian, height: rabi/2}
    bounds: [0, rabi]
    ends: [0, 0]

collapse:
  to_0: sqrt(decay/2)*ketbra(0, 1)
  to_2: sqrt(decay/2)*ketbra(2, 1)

target: {from: [1, 0, 0], to: [0, 0, 1]}

penalties:
  smoothness: {weight: 1e-9, slew: all}
  excited: {weight: 0, population: [1]}  # only reported

# Two Gaussians, with the Stokes laser first.
compare:
  stirap:
    dt: {duration: duration, segments: 60}
    amplitude:
      pump: rabi*exp(-(t/duration - 0.6)^2/0.04)
      stokes: rabi*exp(-(t/duration - 0.4)^2/0.04)
