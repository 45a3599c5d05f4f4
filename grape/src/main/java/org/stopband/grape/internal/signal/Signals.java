package org.stopband.grape.internal.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.stopband.grape.internal.SplitMix;
import org.stopband.grape.internal.convex.ConvexSet;
import org.stopband.kernels.Vectors;

/**
 * The stages before the hardware, for all controls: free values → parameters → signals. Free values
 * have plain bounds, as an optimiser needs. They differ from the parameters only under a limit on a
 * magnitude. Slew limits leave them only a {@link #region} within those bounds. Arrays are by
 * control. Immutable.
 */
public final class Signals {
  /** A limit on √(x² + y²) for the controls with these indices. */
  public record Magnitude(int x, int y, double limit, List<String> names) {
    @Override
    public String toString() {
      return "the limit %s on the magnitude of '%s' and '%s'"
          .formatted(limit, names.get(x), names.get(y));
    }
  }

  public final List<Waveform> waveforms;

  private final List<MagnitudeLimit> onParameters = new ArrayList<>();
  private final List<MagnitudeLimit> onSignals = new ArrayList<>();
  private final List<Magnitude> magnitudes;

  /** Those of the pairs with a slew limit, which do not saturate. */
  private final List<MagnitudeLimit> asDiscs = new ArrayList<>();

  /** Null without slew limits. */
  private final @Nullable JointLimits joint;

  /** Takes over the waveforms, and changes those under a magnitude or a slew limit. */
  public Signals(List<Waveform> waveforms, List<Magnitude> magnitudes) {
    this.waveforms = List.copyOf(waveforms);
    this.magnitudes = List.copyOf(magnitudes);
    magnitudes.forEach(this::add);
    List<JointLimits.Group> groups = new ArrayList<>();
    asDiscs.forEach(
        disc -> groups.add(new JointLimits.Group(List.of(disc.pair.x, disc.pair.y), disc)));
    IntStream.range(0, waveforms.size())
        .filter(control -> waveforms.get(control).slew != null && magnitudeOf(control).isEmpty())
        .forEach(control -> groups.add(new JointLimits.Group(List.of(control), null)));
    groups.forEach(
        group -> group.controls().forEach(control -> waveforms.get(control).saturates = false));
    joint = groups.isEmpty() ? null : new JointLimits(this.waveforms, groups);
  }

  private void add(Magnitude pair) {
    Waveform x = waveforms.get(pair.x);
    Waveform y = waveforms.get(pair.y);
    if (!Arrays.equals(x.steps, y.steps)) {
      throw new IllegalArgumentException(pair + " needs the same segments for both");
    }
    boolean slewed = x.slew != null || y.slew != null;
    if (x.isHarmonic) {
      var saturation = new ParabolicSaturation(pair.limit, ParabolicSaturation.SHARE * pair.limit);
      (slewed ? asDiscs : onSignals)
          .add(new MagnitudeLimit(pair, saturation, Double.POSITIVE_INFINITY, x.limits, y.limits));
    } else {
      var saturation = new SineSaturation(pair.limit);
      (slewed ? asDiscs : onParameters)
          .add(new MagnitudeLimit(pair, saturation, saturation.apex(), x.bounds, y.bounds));
    }
  }

  /** What slew limits leave of a box for y = scale · (free value − origin); empty without any. */
  public Optional<ConvexSet> region(
      double[][] origin, double[][] scales, double[] lower, double[] upper) {
    return Optional.ofNullable(joint).map(limits -> limits.around(origin, scales, lower, upper));
  }

  /** The slew limit of each control, or 0 where it has none that could bind; empty if none has. */
  public double[] slewLimits() {
    return joint == null
        ? new double[0]
        : waveforms.stream()
            .mapToDouble(waveform -> waveform.slew == null ? 0 : waveform.slew.limit)
            .toArray();
  }

  /** Whether the signals themselves keep their slew limits, with all their rounding. */
  public boolean keepsSlew(double[][] parameters) {
    return IntStream.range(0, parameters.length)
        .allMatch(control -> waveforms.get(control).keepsSlew(parameters[control]));
  }

  /** Whether the signals are the free values themselves. */
  public boolean areFreeValues() {
    return magnitudes.isEmpty()
        && waveforms.stream().allMatch(waveform -> waveform.basis.isPiecewise());
  }

  public double[][] parameters(double[][] free) {
    double[][] parameters = free.clone();
    onParameters.forEach(magnitude -> magnitude.limit(parameters));
    return parameters;
  }

  public double[][] free(double[][] parameters) {
    double[][] free = parameters.clone();
    onParameters.forEach(magnitude -> magnitude.release(free));
    for (int control = 0; control < free.length; control++) {
      Bounds bounds = waveforms.get(control).bounds;
      double[] values = free[control];
      free[control] =
          IntStream.range(0, values.length).mapToDouble(k -> bounds.clamp(k, values[k])).toArray();
    }
    return free;
  }

  public double[][] signals(double[][] parameters) {
    double[][] signals = separately(parameters);
    onSignals.forEach(magnitude -> magnitude.limit(signals));
    return signals;
  }

  private double[][] separately(double[][] parameters) {
    double[][] signals = new double[parameters.length][];
    Arrays.setAll(signals, control -> waveforms.get(control).signal(parameters[control]));
    return signals;
  }

  /** The derivative by the free values, from that by the signals, which is overwritten. */
  public double[][] pullBack(double[][] free, double[][] parameters, double[][] bySignal) {
    if (!onSignals.isEmpty()) {
      double[][] unlimited = separately(parameters);
      onSignals.forEach(magnitude -> magnitude.pullBack(unlimited, bySignal));
    }
    double[][] gradient = new double[free.length][];
    Arrays.setAll(
        gradient,
        control -> waveforms.get(control).pullBack(parameters[control], bySignal[control]));
    onParameters.forEach(magnitude -> magnitude.pullBack(free, gradient));
    return gradient;
  }

  /** Refuses given signals beyond the limit on a magnitude, and limits that no signals can meet. */
  public void check(double[][] given, boolean[] random) {
    Stream.of(onParameters, onSignals, asDiscs)
        .flatMap(List::stream)
        .forEach(
            magnitude -> magnitude.check(given, random, waveforms.get(magnitude.pair.x).steps));
    if (joint != null) {
      guess(given, random, new SplitMix(0));
    }
  }

  /**
   * Parameters from which the signals can leave the limits that they rest on; empty if they rest on
   * none. A sum that lies beyond a limit has no gradient there, though less of it might be better.
   */
  public Optional<double[][]> relaxed(double[][] parameters) {
    double[][] signals = signals(parameters);
    double[][] relaxed = parameters.clone();
    boolean any = false;
    for (int control = 0; control < signals.length; control++) {
      Waveform waveform = waveforms.get(control);
      boolean onMagnitudeLimit =
          waveform.saturates
              && magnitudeOf(control)
                  .filter(
                      pair ->
                          IntStream.range(0, waveform.steps.length)
                              .anyMatch(k -> rests(pair, signals, k)))
                  .isPresent();
      if (onMagnitudeLimit || waveform.rests(signals[control])) {
        relaxed[control] = waveform.relaxed(signals[control]);
        any = true;
      }
    }
    return any ? Optional.of(relaxed) : Optional.empty();
  }

  /**
   * Takes the parameters that are known for some controls in place of a fit, if they give the
   * signals.
   */
  public double[][] recalled(double[][] fitted, double[][] known, double[][] given) {
    double[][] recalled = fitted.clone();
    int[] controls =
        IntStream.range(0, known.length)
            .filter(control -> known[control].length == fitted[control].length)
            .toArray();
    Arrays.stream(controls).forEach(control -> recalled[control] = known[control]);
    double[][] signals = signals(recalled);
    for (int control : controls) {
      double[] miss = MathArrays.ebeSubtract(signals[control], given[control]);
      Bounds bounds = waveforms.get(control).bounds;
      if (!(Vectors.largest(miss) <= 1e-10 * Vectors.largest(given[control]))
          || IntStream.range(0, known[control].length)
              .anyMatch(k -> !bounds.holds(k, known[control][k]))) {
        recalled[control] = fitted[control];
      }
    }
    return joint == null ? recalled : joint.nearest(recalled, new boolean[recalled.length]);
  }

  /** The parameters that fit the given signals, or random ones for some controls. */
  public double[][] guess(double[][] given, boolean[] random, SplitMix generator) {
    double[][] released = given.clone();
    onSignals.forEach(magnitude -> magnitude.release(released));
    double[][] parameters = new double[given.length][];
    for (int control = 0; control < given.length; control++) {
      Waveform waveform = waveforms.get(control);
      Optional<Magnitude> pair = magnitudeOf(control);
      parameters[control] =
          random[control]
              ? waveform.random(generator, pair.map(Magnitude::limit).orElse(waveform.range.size()))
              : waveform.fit(
                  released[control],
                  segment -> pair.filter(limited -> rests(limited, given, segment)).isPresent());
    }
    onParameters.forEach(magnitude -> magnitude.confine(parameters, random));
    asDiscs.stream()
        .filter(disc -> !waveforms.get(disc.pair.x).isHarmonic)
        .forEach(disc -> disc.confine(parameters, random));
    return joint == null ? parameters : joint.nearest(parameters, random);
  }

  private Optional<Magnitude> magnitudeOf(int control) {
    return magnitudes.stream().filter(pair -> pair.x == control || pair.y == control).findFirst();
  }

  private static boolean rests(Magnitude pair, double[][] signals, int segment) {
    return Math.hypot(signals[pair.x][segment], signals[pair.y][segment])
        > (1 - 1e-12) * pair.limit;
  }
}
