package org.stopband.grape.internal.hardware;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.Vectors;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Segments;

/**
 * The hardware on one list of segments, safe to share between threads. Series go by control, then
 * by segment: signals by those of the template, and amplitudes by those of {@link #segments}.
 * Arguments are left as they are, and results are new arrays.
 */
public final class SignalPath {
  /** A pointwise map and its derivative. */
  public record PointMap(DoubleUnaryOperator value, DoubleUnaryOperator derivative) {}

  /** What was given for one control. Without a transfer function, the impulse is null. */
  public record ControlLine(
      double idle, @Nullable Impulse impulse, double gain, @Nullable PointMap map) {}

  /** The padded, oversampled grid. Its amplitudes mean nothing. */
  public final Segments segments;

  private final FineGrid grid;
  private final int signalLength;
  private final List<Route> routes;

  public SignalPath(
      Segments template, Function<String, ControlLine> lines, int before, int after, int factor) {
    grid = new FineGrid(template, before, after, factor);
    segments = grid.segments;
    signalLength = template.count();
    Map<Impulse, Response> responses = new HashMap<>();
    routes =
        template.terms().controlNames.stream()
            .map(name -> new Route(name, lines.apply(name), factor, responses))
            .toList();
  }

  /**
   * What the system sees: bit for bit the signals, where nothing acts.
   *
   * @throws NotFiniteException if a signal or an amplitude is not finite
   */
  public double[][] amplitudes(double[][] signals) {
    requireShape("signals", signals, signalLength);
    double[][] amplitudes = new double[routes.size()][];
    Arrays.setAll(amplitudes, k -> routes.get(k).amplitude(signals[k]));
    return amplitudes;
  }

  /**
   * The gradient by the signals, from that by the amplitudes. It is 0 for signals that are held,
   * where a map need not have a slope.
   *
   * @throws NotFiniteException if a signal or the result is not finite
   */
  public double[][] pullBack(
      double[][] signals, double[][] byAmplitude, IntFunction<IntPredicate> held) {
    requireShape("signals", signals, signalLength);
    requireShape("gradient", byAmplitude, segments.count());
    double[][] bySignal = new double[routes.size()][];
    Arrays.setAll(bySignal, k -> routes.get(k).pullBack(signals[k], byAmplitude[k], held.apply(k)));
    return bySignal;
  }

  /** The share of a constant signal's area that its transfer function lets out within the pulse. */
  public double passedShare(int control) {
    Response response = routes.get(control).response;
    if (response == null) {
      return 1;
    }
    double[] input =
        Arrays.stream(grid.stepOrigins)
            .mapToDouble(origin -> origin == FineGrid.PADDING ? 0 : 1)
            .toArray();
    double[] means = response.apply(input);
    return Vectors.dot(
            Arrays.stream(grid.fineSteps).mapToDouble(fine -> means[fine]).toArray(),
            segments.durations)
        / Vectors.dot(input, grid.steps);
  }

  /** Whether the amplitudes are the signals, on the same segments. */
  public boolean isIdeal() {
    return segments.count() == signalLength
        && routes.stream().allMatch(route -> route.response == null);
  }

  public double idle(int control) {
    return routes.get(control).idle;
  }

  /** d amplitude / d signal once a constant signal has settled. It may be NaN or 0. */
  public double slope(int control, double signal) {
    Route route = routes.get(control);
    double gain = route.gain;
    double settled = route.offset + gain * (signal - route.offset);
    return route.map == null ? gain : gain * route.map.derivative().applyAsDouble(settled);
  }

  private void requireShape(String what, double[][] series, int length) {
    if (series.length != routes.size()
        || Arrays.stream(series).anyMatch(values -> values.length != length)) {
      throw new IllegalArgumentException(
          "the %s must be %s series of length %s, but the lengths are %s"
              .formatted(
                  what,
                  routes.size(),
                  length,
                  Arrays.stream(series).map(values -> values.length).toList()));
    }
  }

  /** The way of one control from signal to amplitude. */
  private final class Route {
    private final String name;
    private final double idle;
    private final double gain;
    private final @Nullable PointMap map;

    /** What is taken from the signal before the response, and added after it. */
    private final double offset;

    /** Null where nothing acts. */
    private final @Nullable Response response;

    Route(String control, ControlLine line, int factor, Map<Impulse, Response> responses) {
      name = "control '" + control + "'";
      idle = line.idle();
      gain = line.gain();
      Impulse impulse = Objects.requireNonNullElse(line.impulse(), Impulse.INSTANTANEOUS);
      boolean identity = gain == 1 && impulse.equals(Impulse.INSTANTANEOUS);
      map = line.map();
      offset = identity ? 0 : idle;
      response =
          grid.steps.length == 0 || (identity && map == null)
              ? null
              : responses.computeIfAbsent(impulse, h -> h.on(grid.steps, factor));
    }

    double[] amplitude(double[] signal) {
      NotFiniteException.check("the signal of " + name, signal);
      if (response == null) {
        return gather(signal, grid.origins);
      }
      double[] means = means(response, signal);
      if (map != null) {
        for (int fine = 0; fine < means.length; fine++) {
          means[fine] = map.value().applyAsDouble(means[fine]);
        }
      }
      return NotFiniteException.check(
          "the amplitude that the hardware gives " + name, gather(means, grid.fineSteps));
    }

    double[] pullBack(double[] signal, double[] byAmplitude, IntPredicate held) {
      NotFiniteException.check("the signal of " + name, signal);
      NotFiniteException.check("the derivative by the amplitude of " + name, byAmplitude);
      double[] bySignal =
          response == null
              ? scatter(byAmplitude, grid.origins, signalLength)
              : pullBackThrough(response, signal, byAmplitude, held);
      return NotFiniteException.check("the derivative by the signal of " + name, bySignal);
    }

    private double[] pullBackThrough(
        Response linear, double[] signal, double[] byAmplitude, IntPredicate held) {
      double[] byMean = scatter(byAmplitude, grid.fineSteps, grid.fineStepCount);
      double[] slopes = new double[byMean.length];
      Arrays.fill(slopes, 1);
      if (map != null) {
        double[] means = means(linear, signal);
        for (int fine = 0; fine < slopes.length; fine++) {
          slopes[fine] = byMean[fine] == 0 ? 0 : map.derivative().applyAsDouble(means[fine]);
        }
      }
      Arrays.setAll(byMean, fine -> gain * slopes[fine] * byMean[fine]);
      double[] bySignal = scatter(linear.transposed(byMean), grid.stepOrigins, signalLength);
      Arrays.setAll(bySignal, segment -> held.test(segment) ? 0 : bySignal[segment]);
      // A slope may be infinite on padding that no signal reaches, as that of √y is at 0.
      if (!Arrays.stream(bySignal).allMatch(Double::isFinite)) {
        NotFiniteException.check(
            "the derivative of the map of " + name, gather(slopes, grid.fineSteps));
      }
      return bySignal;
    }

    /** The mean of y on each fine step. */
    private double[] means(Response linear, double[] signal) {
      double[] input = gather(signal, grid.stepOrigins);
      Arrays.setAll(input, step -> input[step] - offset);
      double[] means = linear.apply(input);
      Arrays.setAll(means, fine -> offset + gain * means[fine]);
      return means;
    }

    private double[] gather(double[] values, int[] indices) {
      double[] gathered = new double[indices.length];
      Arrays.setAll(gathered, k -> indices[k] == FineGrid.PADDING ? idle : values[indices[k]]);
      return gathered;
    }
  }

  /** The transpose of gathering: sums the values by their indices, and drops the padding. */
  private static double[] scatter(double[] values, int[] indices, int length) {
    double[] sums = new double[length];
    for (int k = 0; k < indices.length; k++) {
      if (indices[k] != FineGrid.PADDING) {
        sums[indices[k]] += values[k];
      }
    }
    return sums;
  }
}
