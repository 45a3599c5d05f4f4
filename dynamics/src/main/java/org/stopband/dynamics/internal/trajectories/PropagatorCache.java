package org.stopband.dynamics.internal.trajectories;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.equations.OpenSystem;
import org.stopband.dynamics.internal.simulation.SimulationSetup;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Monitor;
import org.stopband.kernels.sparse.MatrixAction;

/**
 * The propagator of one step of each interval. Equal ones are shared, and those that do not fit in
 * memory are made again at each use. All is decided before the first sample, so that no result
 * depends on the order of the samples. Safe to share between threads.
 */
public final class PropagatorCache {
  /** The limit on what is cached, and on any one table. */
  public static final double MOST_BYTES = 128e6;

  private static final double MOST_TAYLOR_STEPS = 1e9;

  private record Hamiltonian(ComplexMatrix drift, List<Double> amplitudes, List<Double> rates) {}

  private record Step(Hamiltonian hamiltonian, double time) {}

  final OpenSystem system;
  final List<Interval> intervals;
  final double longestStep;
  private final int columns;
  private final double mostBytes;
  private final @Nullable Propagator[] cached;

  /**
   * Plans for this many samples, in which each step acts on this many columns. With an infinite
   * longest step, each interval is one step.
   */
  public PropagatorCache(
      SimulationSetup setup,
      double longestStep,
      int samples,
      int columns,
      double mostBytes,
      Monitor monitor) {
    system = setup.piecewiseSystem();
    intervals = Interval.of(system, setup.times);
    this.longestStep = longestStep;
    this.columns = columns;
    this.mostBytes = mostBytes;
    cached = new Propagator[intervals.size()];
    Map<Step, IntStream.Builder> users = new LinkedHashMap<>();
    for (int index = 0; index < cached.length; index++) {
      if (intervals.get(index).length() > 0) {
        users.computeIfAbsent(step(intervals.get(index)), key -> IntStream.builder()).add(index);
      }
    }
    fill(users, samples, monitor);
  }

  private void fill(Map<Step, IntStream.Builder> users, int samples, Monitor monitor) {
    Map<Hamiltonian, MatrixAction> generators = new HashMap<>();
    double free = mostBytes;
    for (Map.Entry<Step, IntStream.Builder> entry : users.entrySet()) {
      monitor.check();
      int[] indices = entry.getValue().build().toArray();
      MatrixAction generator = generators.get(entry.getKey().hamiltonian());
      if (generator == null) {
        if (free <= 0) {
          continue;
        }
        generator = system.generator(intervals.get(indices[0]).segment(), 0).effective();
        generators.put(entry.getKey().hamiltonian(), generator);
        free -= 16.0 * generator.dense().re.length + 2.5 * generator.flopsPerColumn() + 200;
      }
      var propagator = new Propagator(generator, entry.getKey().time());
      double uses =
          Arrays.stream(indices).mapToDouble(k -> intervals.get(k).steps(longestStep)).sum();
      if (propagator.tableBytes() <= free && propagator.tablePays(uses * samples * columns)) {
        free -= propagator.tableBytes();
        propagator = propagator.tabulated();
      }
      for (int index : indices) {
        cached[index] = propagator;
      }
    }
  }

  private Step step(Interval interval) {
    int segment = interval.segment();
    var amplitudes = Arrays.stream(system.segments.amplitudes).map(row -> row[segment]).toList();
    var hamiltonian =
        new Hamiltonian(
            system.segments.drift(segment),
            amplitudes,
            system.dissipation.varyingRates(segment).boxed().toList());
    return new Step(hamiltonian, interval.length() / interval.steps(longestStep));
  }

  /** For an interval whose length is not zero. */
  Propagator of(int index) {
    Interval interval = intervals.get(index);
    Propagator propagator = cached[index];
    if (propagator == null) {
      MatrixAction generator = system.generator(interval.segment(), 0).effective();
      propagator = new Propagator(generator, step(interval).time());
    }
    if (propagator.isTabulated()) {
      return propagator;
    }
    if (propagator.tableBytes() <= mostBytes
        && propagator.tablePays((double) interval.steps(longestStep) * columns)) {
      return propagator.tabulated();
    }
    if (!(propagator.steps() <= MOST_TAYLOR_STEPS)) {
      throw new IllegalArgumentException(
          "the interval at t = %s spans %s radians or decay times, too many for this system; use a rotating frame"
              .formatted(interval.start(), propagator.steps()));
    }
    return propagator;
  }
}
