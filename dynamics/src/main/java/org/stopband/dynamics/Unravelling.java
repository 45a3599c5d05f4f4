package org.stopband.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.stopband.dynamics.internal.Averages;
import org.stopband.dynamics.internal.Observables;
import org.stopband.dynamics.internal.stochastic.Walk;
import org.stopband.kernels.Monitor;

/** The average of many walks, and the first few of them. */
record Unravelling(Expectations expectations, List<Trajectory> trajectories) {
  /** Starts a walk, on any thread. */
  interface Walks<W extends Walk> {
    W start(RandomGenerator random, boolean kept);
  }

  static <W extends Walk> Unravelling of(
      Setup setup,
      Sampling sampling,
      Monitor monitor,
      Walks<W> walks,
      Function<W, Records> records) {
    Observables observables = setup.observables();
    Trajectory[] kept = new Trajectory[sampling.kept];
    Averages.Trial trial =
        (index, random, values) -> {
          W walk = walks.start(random, index < kept.length);
          walk.run(observables, values);
          if (index < kept.length) {
            kept[index] =
                new Trajectory(
                    setup,
                    setup.expectations(observables, values.clone()),
                    walk,
                    records.apply(walk));
          }
        };
    Averages averages =
        Averages.of(
            sampling.samples, sampling.seed, setup.resultSize(observables), monitor, () -> trial);
    return new Unravelling(
        setup.expectations(observables, averages),
        Arrays.stream(kept).limit(averages.count()).toList());
  }
}
