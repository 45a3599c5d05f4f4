package org.stopband.dynamics;

import java.util.List;
import java.util.stream.IntStream;
import org.stopband.dynamics.internal.simulation.Averages;
import org.stopband.dynamics.internal.simulation.Observables;
import org.stopband.pulse.internal.Names;

/**
 * The expectation values of named observables against time.
 *
 * <p>Times are in the pulse's unit, and values in those of their observables. Immutable, and safe
 * to share between threads.
 */
public final class Expectations {
  private final double[] times;
  private final List<String> names;

  /** Observable j at time k is entry k · names + j. */
  private final double[] values;

  private final double[] errors;
  private final int samples;

  /** From a vector that the observables filled in one run. */
  Expectations(double[] times, Observables observables, double[] values) {
    this(times, observables.names, values, new double[values.length], 0);
  }

  /** From the averages of such vectors. */
  Expectations(double[] times, Observables observables, Averages averages) {
    this(times, observables.names, averages.mean, averages.standardErrors(), averages.count());
  }

  Expectations(double[] times, List<String> names, double[] values, double[] errors, int samples) {
    this.times = times;
    this.names = names;
    this.values = values;
    this.errors = errors;
    this.samples = samples;
  }

  /** The times, in the order they were given. */
  public double[] times() {
    return times.clone();
  }

  /** The observables, in the order they were given. */
  public List<String> names() {
    return names;
  }

  /** An observable's value at each time. */
  public double[] values(String name) {
    return column(values, name);
  }

  /** The standard error of each of {@link #values}, which is zero unless they were sampled. */
  public double[] standardErrors(String name) {
    return column(errors, name);
  }

  /**
   * How many samples were averaged: fewer than asked after a cancellation, and 0 if nothing was
   * sampled.
   */
  public int samples() {
    return samples;
  }

  @Override
  public String toString() {
    return "Expectations of %s at %s times%s"
        .formatted(names, times.length, samples > 0 ? ", from " + samples + " samples" : "");
  }

  private double[] column(double[] table, String name) {
    int index = Names.indexOf("observable", names, name);
    return IntStream.range(0, times.length)
        .mapToDouble(time -> table[time * names.size() + index])
        .toArray();
  }
}
