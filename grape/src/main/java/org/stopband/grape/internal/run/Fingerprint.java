package org.stopband.grape.internal.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.hipparchus.util.MathArrays;
import org.stopband.filterfunc.Infidelity;
import org.stopband.grape.Method;
import org.stopband.grape.internal.SplitMix;
import org.stopband.grape.internal.checkpoint.Checkpoint;
import org.stopband.grape.internal.checkpoint.Snapshot;
import org.stopband.grape.internal.problem.Controls;
import org.stopband.grape.internal.problem.CostFunction;
import org.stopband.grape.internal.problem.Variables;
import org.stopband.grape.internal.problem.VariedPulse;
import org.stopband.pulse.Band;
import org.stopband.pulse.internal.Assembly;
import org.stopband.pulse.internal.NotFiniteException;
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
public final class Fingerprint {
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

  public static Snapshot of(Settings settings, CostFunction costFunction) {
    Controls controls = costFunction.controls;
    VariedPulse varied = costFunction.varied;
    double[][] guess = controls.guess(false, generator());
    double ofGuess = controls.fits() ? MAGNIFIED : ROUNDING;
    double[][] costs = costs(costFunction, controls.guess(true, generator()), ROUNDING);
    var variables = new Variables(controls, guess);
    Map<String, double[]> parts = new HashMap<>();
    parts.put(
        "controls", exactly(varied.assembly.terms().controlNames.hashCode(), variables.count()));
    parts.put(
        "segments",
        digest(ROUNDING, 0, durations(varied.templates), durations(varied.assembly.leaves)));
    parts.put("guess", digest(ofGuess, 0, guess));
    parts.put("bounds", digest(MAGNIFIED, 1, angles(variables.lower), angles(variables.upper)));
    parts.put(
        "system or target",
        joined(
            costs[CostFunction.TARGET], costs(costFunction, guess, ofGuess)[CostFunction.TARGET]));
    double[] slewLimits = costFunction.signals.slewLimits();
    if (slewLimits.length > 0) {
      parts.put("slew limits", near(ROUNDING, slewLimits));
    }
    parts.put("noise", costs[CostFunction.NOISE]);
    parts.put("penalties", joined(Arrays.copyOfRange(costs, CostFunction.NOISE + 1, costs.length)));
    parts.put("goal", near(ROUNDING, settings.goal));
    parts.put("seed", exactly((int) (settings.seed >> 32), (int) settings.seed));
    parts.put("starts", exactly(settings.starts, settings.keepsGuess ? 1 : 0));
    parts.put("iteration limit", exactly(settings.maxIterations));
    parts.put("method", exactly(settings.method.name().hashCode()));
    var fingerprint = new Snapshot();
    parts.forEach((name, numbers) -> add(fingerprint, name, numbers));
    return fingerprint;
  }

  /**
   * The settings with which to resume. L-BFGS-B was the default of release 1.0.0, so a run that
   * leaves the choice open goes on with it if its checkpoint began so.
   */
  public static Settings resuming(Settings settings, Checkpoint checkpoint) {
    if (settings.method != Method.AUTO
        || !checkpoint.savedWith("method", exactly(Method.L_BFGS_B.name().hashCode()))) {
      return settings;
    }
    Settings earlier = settings.copy();
    earlier.method = Method.L_BFGS_B;
    return earlier;
  }

  /** Adds the range of a search for the shortest duration. */
  static Snapshot withSearch(Snapshot fingerprint, double... range) {
    return add(fingerprint, "range of durations", near(ROUNDING, range));
  }

  private static Snapshot add(Snapshot fingerprint, String name, double[] numbers) {
    return fingerprint.put(name, new Snapshot().put("numbers", numbers));
  }

  private static SplitMix generator() {
    return new SplitMix(0);
  }

  /** Each weighted cost and its tolerance, for parameters that have this relative error. */
  private static double[][] costs(CostFunction costFunction, double[][] parameters, double error) {
    double[][] costs = new double[costFunction.names.size()][2];
    try {
      Assembly pulse = costFunction.pulse(parameters);
      double[] values = costFunction.values(parameters, null);
      Optional<Infidelity> infidelity = costFunction.infidelity(costFunction.sequence(parameters));
      values[CostFunction.NOISE] = infidelity.map(Infidelity::total).orElse(0.0);
      // The target error has no unit, and its rounding error is relative to 1.
      values[CostFunction.TARGET] += 1;
      double relative = error + GROWTH * (costFunction.controls.turn(pulse) + pulse.segmentCount());
      for (int k = 0; k < costs.length; k++) {
        costs[k][0] = values[k] * costFunction.weights[k];
        costs[k][1] = relative * Math.abs(costs[k][0]) + NEGLIGIBLE;
      }
      if (costFunction.noiseTerm != null && costFunction.noiseTerm.rule instanceof Band band) {
        // Another release may integrate differently, and an integral may miss its tolerance.
        costs[CostFunction.NOISE][1] +=
            10
                * (band.tolerance() * values[CostFunction.NOISE]
                    + infidelity.orElseThrow().uncertainty());
      }
    } catch (NotFiniteException undefined) {
      // Such a pulse tells nothing, so all its costs count as zero.
    }
    return costs;
  }

  private static double[] joined(double[]... entries) {
    return Arrays.stream(entries).flatMapToDouble(Arrays::stream).toArray();
  }

  private static double[] durations(List<Segments> leaves) {
    return leaves.stream().flatMapToDouble(leaf -> Arrays.stream(leaf.durations)).toArray();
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
              double[] terms = MathArrays.ebeMultiply(row, generator().uniform(row.length, 1, 2));
              return DoubleStream.of(
                  Arrays.stream(terms).sum(),
                  relative * (floor + Arrays.stream(terms).map(Math::abs).sum()));
            })
        .toArray();
  }
}
