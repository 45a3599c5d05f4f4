package org.stopband.grape.internal.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stopband.grape.internal.convex.ConvexSet;
import org.stopband.grape.internal.signal.Bounds;
import org.stopband.grape.internal.signal.Signals;

/**
 * An optimiser's dimensionless variables, x = scale · (free value − that of a guess). The origin is
 * the guess bit for bit, and a variable on its bound is a free value on its bound. Immutable.
 */
public final class Variables {
  public final double[] lower;
  public final double[] upper;
  public final double[][] guess;

  /** The part of the box that slew limits leave, if there are any. */
  public final Optional<ConvexSet> region;

  private final Signals signals;
  private final double[][] scales;
  private final double[][] origin;

  public Variables(Controls controls, double[][] guess) {
    this.guess = guess;
    signals = controls.signals;
    scales = controls.scales;
    origin = signals.free(guess);
    lower = new double[Arrays.stream(guess).mapToInt(row -> row.length).reduce(0, Math::addExact)];
    upper = new double[lower.length];
    for (int control = 0, k = 0; control < guess.length; control++) {
      Bounds bounds = signals.waveforms.get(control).bounds;
      for (int index = 0; index < guess[control].length; index++, k++) {
        // A value without effect keeps its guess.
        if (scales[control][index] > 0) {
          lower[k] = (bounds.lower[index] - origin[control][index]) * scales[control][index];
          upper[k] = (bounds.upper[index] - origin[control][index]) * scales[control][index];
        }
      }
    }
    region = signals.region(origin, scales, lower, upper);
  }

  public int count() {
    return lower.length;
  }

  /** The indices of the variables that can move. */
  public int[] movable() {
    return IntStream.range(0, count()).filter(k -> lower[k] < upper[k]).toArray();
  }

  public double clamp(int variable, double value) {
    return Math.min(upper[variable], Math.max(lower[variable], value));
  }

  /** A point of the box itself if the {@link #region} holds it, and else the nearest one there. */
  public double[] confined(double[] point) {
    return region.map(set -> set.nearest(point).orElseGet(() -> new double[count()])).orElse(point);
  }

  public double[][] free(double[] point) {
    double[][] free = new double[origin.length][];
    for (int control = 0, k = 0; control < origin.length; control++) {
      Bounds bounds = signals.waveforms.get(control).bounds;
      double[] values = origin[control].clone();
      for (int index = 0; index < values.length; index++, k++) {
        if (point[k] != 0) {
          values[index] =
              point[k] == lower[k]
                  ? bounds.lower[index]
                  : point[k] == upper[k]
                      ? bounds.upper[index]
                      : bounds.clamp(index, values[index] + point[k] / scales[control][index]);
        }
      }
      free[control] = values;
    }
    return free;
  }

  public double[][] parameters(double[] point) {
    return parameters(free(point));
  }

  public double[][] parameters(double[][] free) {
    return Arrays.deepEquals(free, origin) ? guess : signals.parameters(free);
  }

  /** The point of these parameters. */
  double[] point(double[][] parameters) {
    double[][] free = signals.free(parameters);
    double[] point = new double[count()];
    for (int control = 0, k = 0; control < free.length; control++) {
      for (int index = 0; index < free[control].length; index++, k++) {
        point[k] =
            clamp(k, (free[control][index] - origin[control][index]) * scales[control][index]);
      }
    }
    return point;
  }

  /**
   * A point nearby from which signals can leave the limits that they rest on, if they rest on any.
   */
  public Optional<double[]> relaxed(double[] point) {
    return signals.relaxed(parameters(point)).map(this::point);
  }

  /** The change of each free value for a unit of its variable. */
  double[] units() {
    return Arrays.stream(scales)
        .flatMapToDouble(Arrays::stream)
        .map(scale -> scale > 0 ? 1 / scale : 0)
        .toArray();
  }

  /** Overwrites the derivative by the variables, from that by the free values. */
  public void gather(double[][] byFree, double[] gradient) {
    for (int control = 0, k = 0; control < byFree.length; control++) {
      for (int index = 0; index < byFree[control].length; index++, k++) {
        double scale = scales[control][index];
        gradient[k] = scale > 0 ? byFree[control][index] / scale : 0;
      }
    }
  }
}
