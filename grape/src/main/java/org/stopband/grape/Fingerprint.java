package org.stopband.grape;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.filterfunc.Infidelity;
import org.stopband.grape.internal.Vectors;
import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.pulse.Band;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.PulseAccess;

/**
 * What tells one optimisation from another, for its checkpoint. Spectra, maps and penalties are
 * functions, so a problem is known by its costs at a probing pulse. Each entry holds numbers and
 * their tolerances in turn, so that it survives other rounding on another machine or release.
 */
final class Fingerprint {
  private static final double ROUNDING = 1e-11;

  private Fingerprint() {}

  static Snapshot of(Settings settings, ControlProblem problem) {
    Controls controls = problem.controls;
    double[][] probe = controls.guess(true, generator());
    double[][] guess = controls.guess(false, generator());
    double[] values = costs(problem, probe);
    double[] atGuess = costs(problem, guess);
    double noiseTolerance =
        problem.noise != null && problem.noise.rule instanceof Band band
            ? 10 * band.tolerance()
            : 0;
    var variables = new Variables(controls, guess);
    var entries = new LinkedHashMap<String, double[]>();
    entries.put("controls", exactly(problem.template().controls().hashCode(), variables.count()));
    entries.put(
        "segments", digest(problem.template().durations(), problem.chain.path.segments.durations));
    entries.put("guess", digest(guess));
    entries.put("bounds", digest(angles(variables.lower), angles(variables.upper)));
    entries.put("system or target", near(0, values[Chain.TARGET], atGuess[Chain.TARGET]));
    entries.put("noise", near(noiseTolerance, values[Chain.NOISE]));
    entries.put(
        "penalties",
        near(
            0,
            IntStream.range(Chain.NOISE + 1, values.length)
                .mapToDouble(k -> values[k] * problem.chain.weights[k])
                .toArray()));
    entries.put("goal", exactly(settings.goal));
    entries.put("seed", exactly((int) (settings.seed >> 32), (int) settings.seed));
    entries.put("starts", exactly(settings.starts, settings.keepsGuess ? 1 : 0));
    entries.put("iteration limit", exactly(settings.maxIterations));
    entries.put("method", exactly(settings.method.name().hashCode()));
    var fingerprint = new Snapshot();
    entries.forEach((name, numbers) -> add(fingerprint, name, numbers));
    return fingerprint;
  }

  /** Adds the range of a search for the shortest duration. */
  static Snapshot withSearch(Snapshot fingerprint, double... range) {
    return add(fingerprint, "range of durations", exactly(range));
  }

  private static Snapshot add(Snapshot fingerprint, String name, double[] numbers) {
    return fingerprint.put(name, new Snapshot().put("numbers", numbers));
  }

  static void requireSame(Path file, Snapshot saved, Snapshot present) {
    Set<String> different = new TreeSet<>(saved.parts().keySet());
    different.addAll(present.parts().keySet());
    different.removeIf(name -> agree(numbers(saved, name), numbers(present, name)));
    if (!different.isEmpty()) {
      throw new IllegalArgumentException(
          "the checkpoint "
              + file
              + " belongs to a different job: they differ in the "
              + String.join(", the ", different)
              + "; undo the change, or start afresh");
    }
  }

  private static double[] numbers(Snapshot fingerprint, String name) {
    return fingerprint.optional(name).map(entry -> entry.array("numbers")).orElse(new double[0]);
  }

  private static boolean agree(double[] one, double[] other) {
    return one.length == other.length
        && IntStream.range(0, one.length / 2)
            .allMatch(
                k ->
                    Math.abs(one[2 * k] - other[2 * k])
                        <= Math.max(one[2 * k + 1], other[2 * k + 1]));
  }

  private static SplittableRandom generator() {
    return new SplittableRandom(0);
  }

  private static double[] costs(ControlProblem problem, double[][] parameters) {
    try {
      double[] values = problem.chain.values(parameters, null);
      values[Chain.NOISE] =
          problem
              .infidelity(PulseAccess.pulse(problem.chain.pulse(parameters)))
              .map(Infidelity::total)
              .orElse(0.0);
      // The target error has no unit, and its rounding error is relative to 1.
      values[Chain.TARGET] += 1;
      return values;
    } catch (NotFiniteException undefined) {
      return new double[problem.chain.names.size()];
    }
  }

  private static double[] angles(double[] bounds) {
    return Arrays.stream(bounds).map(Math::atan).toArray();
  }

  private static double[] exactly(double... values) {
    return Arrays.stream(values).flatMap(value -> DoubleStream.of(value, 0)).toArray();
  }

  private static double[] near(double tolerance, double... values) {
    return Arrays.stream(values)
        .flatMap(value -> DoubleStream.of(value, Math.max(tolerance, ROUNDING) * Math.abs(value)))
        .toArray();
  }

  /** A sum with random weights for each row. */
  private static double[] digest(double[]... rows) {
    return Arrays.stream(rows)
        .flatMapToDouble(
            row -> {
              double[] terms =
                  Vectors.product(row, generator().doubles(row.length, 1, 2).toArray());
              return DoubleStream.of(
                  Arrays.stream(terms).sum(), ROUNDING * Arrays.stream(terms).map(Math::abs).sum());
            })
        .toArray();
  }
}
