package org.stopband.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.stopband.dynamics.internal.simulation.Averages;
import org.stopband.dynamics.internal.simulation.Observables;
import org.stopband.dynamics.internal.simulation.SimulationSetup;
import org.stopband.dynamics.internal.trajectories.StochasticTrajectory;
import org.stopband.kernels.Monitor;

/** The average of many random trajectories, and the first few of them. */
record Unravelling(Expectations expectations, List<Trajectory> trajectories) {
  /** {@code start} begins a trajectory on any thread, and is told whether it will be kept. */
  static Unravelling of(
      SimulationSetup setup,
      Sampling sampling,
      Monitor monitor,
      double[] recordEdges,
      BiFunction<RandomGenerator, Boolean, StochasticTrajectory> start) {
    Observables observables = setup.observables();
    Trajectory[] kept = new Trajectory[sampling.kept];
    Averages.Trial trial =
        (index, random, values) -> {
          StochasticTrajectory trajectory = start.apply(random, index < kept.length);
          trajectory.run(observables, values);
          if (index < kept.length) {
            var own = new Expectations(setup.times, observables, values.clone());
            kept[index] = new Trajectory(setup, own, trajectory, recordEdges);
          }
        };
    Averages averages =
        Averages.of(
            sampling.samples, sampling.seed, setup.resultSize(observables), monitor, () -> trial);
    return new Unravelling(
        new Expectations(setup.times, observables, averages),
        Arrays.stream(kept).limit(averages.count()).toList());
  }
}
