package org.stopband.grape;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stopband.filterfunc.Infidelity;
import org.stopband.grape.internal.SplitMix;
import org.stopband.grape.internal.Vectors;
import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.pulse.Band;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;

/**
 * What tells one optimisation from another, for its checkpoint. Spectra, maps and penalties are
 * functions, so a problem is known by its costs at a probing pulse. Each entry holds numbers and
 * their tolerances in turn, so that it survives other rounding on another machine or release.
 *
 * <p>The names and the numbers are part of the format. The tolerances are not, since the larger of
 * two counts. A new entry must be left out where its option has the default. The only hash codes
 * are those of strings and lists, which Java specifies.
 */
final class Fingerprint {
  private static final double ROUNDING = 1e-11;

  /**
   * The rounding error of a propagator grows by less than this with each radian and each segment.
   */
  private static final double GROWTH = 1e-14;

  /** A weighted cost has no unit, and one this small may be all rounding error. */
  private static final double NEGLIGIBLE = 1e-14;

  /** A fit can be ill-conditioned, and the inverse of a smooth limit takes the root of an error. */
  private static final double MAGNIFIED = 1e-6;

  private Fingerprint() {}

  static Snapshot of(Settings settings, ControlProblem problem) {
    Controls controls = problem.controls;
    double[][] guess = controls.guess(false, generator());
    double ofGuess = controls.fits() ? MAGNIFIED : ROUNDING;
    double[][] costs = costs(problem, controls.guess(true, generator()), ROUNDING);
    var variables = new Variables(controls, guess);
    var entries = new LinkedHashMap<String, double[]>();
    entries.put("controls", exactly(problem.template().controls().hashCode(), variables.count()));
    entries.put(
        "segments",
        digest(ROUNDING, 0, problem.template().durations(), problem.chain.path.segments.durations));
    entries.put("guess", digest(ofGuess, 0, guess));
    entries.put("bounds", digest(MAGNIFIED, 1, angles(variables.lower), angles(variables.upper)));
    entries.put(
        "system or target",
        joined(costs[Chain.TARGET], costs(problem, guess, ofGuess)[Chain.TARGET]));
    entries.put("noise", costs[Chain.NOISE]);
    entries.put("penalties", joined(Arrays.copyOfRange(costs, Chain.NOISE + 1, costs.length)));
    entries.put("goal", near(ROUNDING, settings.goal));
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
    return add(fingerprint, "range of durations", near(ROUNDING, range));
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

  private static SplitMix generator() {
    return new SplitMix(0);
  }

  /** Each weighted cost and its tolerance, for parameters that have this relative error. */
  private static double[][] costs(ControlProblem problem, double[][] parameters, double error) {
    double[][] costs = new double[problem.chain.names.size()][2];
    try {
      Segments pulse = problem.chain.pulse(parameters);
      double[] values = problem.chain.values(parameters, null);
      Optional<Infidelity> infidelity = problem.infidelity(PulseAccess.pulse(pulse));
      values[Chain.NOISE] = infidelity.map(Infidelity::total).orElse(0.0);
      // The target error has no unit, and its rounding error is relative to 1.
      values[Chain.TARGET] += 1;
      double relative = error + GROWTH * (problem.controls.turn(pulse) + pulse.count());
      for (int k = 0; k < costs.length; k++) {
        costs[k][0] = values[k] * problem.chain.weights[k];
        costs[k][1] = relative * Math.abs(costs[k][0]) + NEGLIGIBLE;
      }
      if (problem.noise != null && problem.noise.rule instanceof Band band) {
        // Another release may integrate differently, and an integral may miss its tolerance.
        costs[Chain.NOISE][1] +=
            10 * (band.tolerance() * values[Chain.NOISE] + infidelity.orElseThrow().uncertainty());
      }
    } catch (NotFiniteException undefined) {
      // Such a pulse tells nothing, so all its costs count as zero.
    }
    return costs;
  }

  private static double[] joined(double[]... entries) {
    return Arrays.stream(entries).flatMapToDouble(Arrays::stream).toArray();
  }

  private static double[] angles(double[] bounds) {
    return Arrays.stream(bounds).map(Math::atan).toArray();
  }

  private static double[] exactly(double... values) {
    return near(0, values);
  }

  private static double[] near(double relative, double... values) {
    return Arrays.stream(values)
        .flatMap(value -> DoubleStream.of(value, relative * Math.abs(value)))
        .toArray();
  }

  /**
   * A sum with random weights for each row. Its tolerance is relative to its terms plus a floor.
   */
  private static double[] digest(double relative, double floor, double[]... rows) {
    return Arrays.stream(rows)
        .flatMapToDouble(
            row -> {
              double[] terms = Vectors.product(row, generator().uniform(row.length, 1, 2));
              return DoubleStream.of(
                  Arrays.stream(terms).sum(),
                  relative * (floor + Arrays.stream(terms).map(Math::abs).sum()));
            })
        .toArray();
  }
}
