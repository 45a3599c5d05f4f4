package org.stopband.jobs.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.jobs.internal.sampling.Sampled.Kind;
import org.stopband.kernels.RunningSum;
import org.stopband.pulse.Sensitivity;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.features.BoundedFunction;
import org.stopband.pulse.internal.sensitivity.FixedSensitivity;

/** One list of segments, with the expressions that it samples. */
final class Listing {
  /**
   * The segments from {@code first} to before {@code end}: one listed pulse, with its own clock and
   * expressions.
   */
  record Run(int first, int end, List<Sampled> own) {}

  final Segments segments;
  final List<Run> runs;

  /**
   * The times between the segments, since the first. A rate that depends on time has one list for
   * the whole pulse.
   */
  final double[] edges;

  Listing(Segments segments, List<Run> runs) {
    this.segments = segments;
    this.runs = runs;
    edges = RunningSum.partialSums(segments.durations);
  }

  /**
   * An expression by the time of this list, for whichever amplitudes the segments from {@code
   * first} to before {@code end} have.
   */
  BoundedFunction function(Sampled expression, Run run, int first, int end) {
    List<BoundedFunction> amplitudes = new ArrayList<>();
    for (String control : expression.law().controls()) {
      amplitudes.add(amplitude(control, run, first, end));
    }
    double clock =
        switch (expression.kind()) {
          case AMPLITUDE, SENSITIVITY -> -edges[run.first()];
          case RATE -> 0;
          case TERM ->
              segments.modulations.get(segments.terms().modulated(expression.name())).times[first]
                  - middle(first);
        };
    return expression.law().along(clock, amplitudes);
  }

  private BoundedFunction amplitude(String control, Run run, int first, int end) {
    for (Sampled own : run.own()) {
      if (own.kind() == Kind.AMPLITUDE && own.name().equals(control)) {
        return function(own, run, first, end);
      }
    }
    double[] levels = segments.amplitudes[segments.terms().control(control)];
    double low = levels[first];
    double high = low;
    for (int segment = first + 1; segment < end; segment++) {
      low = Math.min(low, levels[segment]);
      high = Math.max(high, levels[segment]);
    }
    return new BoundedFunction.Level(low, high);
  }

  double middle(int segment) {
    return edges[segment] + segments.durations[segment] / 2;
  }

  /** The same expressions, sampled on pieces of the segments, which have these lengths. */
  Listing cut(IntFunction<double[]> pieces) {
    IntStream.Builder owners = IntStream.builder();
    DoubleStream.Builder lengths = DoubleStream.builder();
    int[] firsts = new int[segments.count() + 1];
    for (int segment = 0; segment < segments.count(); segment++) {
      double[] own = segments.durations[segment] > 0 ? pieces.apply(segment) : new double[1];
      for (double length : own) {
        owners.add(segment);
        lengths.add(length);
      }
      firsts[segment + 1] = firsts[segment] + own.length;
    }
    var held =
        new Listing(
            segments.resampled(owners.build().toArray(), lengths.build().toArray()),
            runs.stream()
                .map(run -> new Run(firsts[run.first()], firsts[run.end()], run.own()))
                .toList());
    Listing fine =
        held.with(
            held.sampled(Kind.AMPLITUDE, held.segments.amplitudes), held.segments.sensitivities);
    return runs.stream()
            .flatMap(run -> run.own().stream())
            .anyMatch(own -> own.kind() == Kind.SENSITIVITY)
        ? fine.with(
            fine.segments.amplitudes, fine.sampled(Kind.SENSITIVITY, fine.segments.sensitivities))
        : fine;
  }

  /** These series, with the values of the midpoints wherever they have an expression. */
  private double[][] sampled(Kind kind, double[][] held) {
    double[][] series = Arrays.stream(held).map(double[]::clone).toArray(double[][]::new);
    Terms terms = segments.terms();
    for (Run run : runs) {
      for (Sampled own : run.own().stream().filter(one -> one.kind() == kind).toList()) {
        double[] values =
            series[kind == Kind.AMPLITUDE ? terms.control(own.name()) : terms.source(own.name())];
        for (int segment = run.first(); segment < run.end(); segment++) {
          if (segments.durations[segment] > 0) {
            values[segment] =
                function(own, run, segment, segment + 1).applyAsDouble(middle(segment));
          }
        }
        NotFiniteException.check(own.key(), Arrays.copyOfRange(values, run.first(), run.end()));
      }
    }
    return series;
  }

  private Listing with(double[][] amplitudes, double[][] sensitivities) {
    return new Listing(
        new Segments(
            segments.terms(),
            segments.durations,
            segments.drifts,
            segments.gates,
            amplitudes,
            segments.modulations,
            Arrays.stream(sensitivities).<Sensitivity>map(FixedSensitivity::new).toList()),
        runs);
  }
}
