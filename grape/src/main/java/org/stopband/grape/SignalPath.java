package org.stopband.grape;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.Hardware.Line;
import org.stopband.grape.Hardware.PointMap;
import org.stopband.grape.internal.Vectors;
import org.stopband.grape.internal.response.FineGrid;
import org.stopband.grape.internal.response.Impulse;
import org.stopband.grape.internal.response.Response;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Segments;

/**
 * {@link Hardware} on one list of segments, safe to share between threads. Series go by control,
 * then by segment: signals by those of the template, and amplitudes by those of {@link #segments}.
 * Arguments are left as they are, and results are new arrays.
 */
final class SignalPath {
  /** The padded, oversampled grid. Its amplitudes mean nothing. */
  final Segments segments;

  private final FineGrid grid;
  private final int signalLength;
  private final List<Route> routes;

  SignalPath(Hardware hardware, Segments template) {
    Line[] lines = hardware.linesOf(template);
    grid = new FineGrid(template, hardware.before, hardware.after, hardware.oversampling);
    segments = grid.segments;
    signalLength = template.count();
    Map<Impulse, Response> responses = new HashMap<>();
    List<String> names = template.terms().controlNames;
    routes =
        IntStream.range(0, lines.length)
            .mapToObj(k -> new Route(names.get(k), lines[k], hardware.oversampling, responses))
            .toList();
  }

  /**
   * What the system sees: bit for bit the signals, where nothing acts.
   *
   * @throws NotFiniteException if a signal or an amplitude is not finite
   */
  double[][] amplitudes(double[][] signals) {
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
  double[][] pullBack(double[][] signals, double[][] byAmplitude, IntFunction<IntPredicate> held) {
    requireShape("signals", signals, signalLength);
    requireShape("gradient", byAmplitude, segments.count());
    double[][] bySignal = new double[routes.size()][];
    Arrays.setAll(bySignal, k -> routes.get(k).pullBack(signals[k], byAmplitude[k], held.apply(k)));
    return bySignal;
  }

  /** The share of a constant signal's area that its transfer function lets out within the pulse. */
  double passedShare(int control) {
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

  double idle(int control) {
    return routes.get(control).idle;
  }

  /** d amplitude / d signal once a constant signal has settled. It may be NaN or 0. */
  double slope(int control, double signal) {
    Route route = routes.get(control);
    double gain = route.function.gain;
    double settled = route.offset + gain * (signal - route.offset);
    return route.map == null ? gain : gain * route.map.derivative().applyAsDouble(settled);
  }

  private void requireShape(String what, double[][] series, int length) {
    if (series.length != routes.size()
        || Arrays.stream(series).anyMatch(values -> values.length != length)) {
      throw new IllegalArgumentException(
          "the "
              + what
              + " must be "
              + routes.size()
              + " series of length "
              + length
              + ", but the lengths are "
              + Arrays.stream(series).map(values -> values.length).toList());
    }
  }

  /** The way of one control from signal to amplitude. */
  private final class Route {
    private final String name;
    private final double idle;
    private final TransferFunction function;
    private final @Nullable PointMap map;

    /** What is taken from the signal before the response, and added after it. */
    private final double offset;

    /** Null where nothing acts. */
    private final @Nullable Response response;

    Route(String control, Line line, int factor, Map<Impulse, Response> responses) {
      name = "control '" + control + "'";
      idle = line.idle();
      function = Objects.requireNonNullElse(line.function(), TransferFunction.instantaneous());
      map = line.map();
      offset = function.isIdentity() ? 0 : idle;
      response =
          grid.steps.length == 0 || (function.isIdentity() && map == null)
              ? null
              : responses.computeIfAbsent(function.impulse, h -> h.on(grid.steps, factor));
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
      Arrays.setAll(byMean, fine -> function.gain * slopes[fine] * byMean[fine]);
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
      Arrays.setAll(means, fine -> offset + function.gain * means[fine]);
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
