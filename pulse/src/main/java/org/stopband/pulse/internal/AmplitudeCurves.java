package org.stopband.pulse.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.RunningSum;
import org.stopband.pulse.Coefficient;
import org.stopband.pulse.SmoothPulse;
import org.stopband.pulse.internal.features.BoundedCoefficient;
import org.stopband.pulse.internal.features.BoundedFunction;
import org.stopband.pulse.internal.features.FeatureSearch;
import org.stopband.pulse.internal.features.Features;
import org.stopband.pulse.internal.features.Stretch;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/** The inside of a {@link SmoothPulse}: segments, on some of which functions replace amplitudes. */
public final class AmplitudeCurves {
  /** How many samples judge how fast a function without bounds changes. */
  private static final int SURVEY = 4096;

  private static volatile @Nullable Function<SmoothPulse, AmplitudeCurves> bridge;

  /**
   * A control's amplitude on one segment.
   *
   * @param start the function's own time at the start of the segment
   * @param features on the function's own clock
   */
  public record Curve(
      String control, DoubleUnaryOperator function, double start, Features features) {
    /** The longest step anywhere. Its {@link #stretches} may ask for shorter ones. */
    public double timeScale() {
      return features.longestStep();
    }

    /** The stretches from an offset on, by the time since then. */
    public List<Stretch> stretches(double offset, double length) {
      return features.stretches(start + offset, length);
    }

    /**
     * The amplitude at a time since the start of the segment, which begins at {@code origin} of the
     * whole.
     */
    public double at(double offset, double origin) {
      double value = features.value(function, start + offset);
      if (!Double.isFinite(value)) {
        throw new NotFiniteException(
            "the amplitude of control '%s' must be finite, but is %s at t = %s"
                .formatted(control, value, origin + offset));
      }
      return value;
    }
  }

  /** Where a control has a curve, its amplitude here is only that at the midpoint. */
  public final Segments segments;

  /** The edges of the segments. */
  public final double[] times;

  /** By segment. */
  public final List<List<Curve>> curves;

  public AmplitudeCurves(Segments segments, List<List<Curve>> curves) {
    this.segments = segments;
    this.curves = curves;
    times = RunningSum.partialSums(segments.durations);
  }

  /** Called once, when {@link SmoothPulse} is initialised. */
  public static void install(Function<SmoothPulse, AmplitudeCurves> implementation) {
    bridge = implementation;
  }

  public static AmplitudeCurves of(SmoothPulse pulse) {
    return Objects.requireNonNull(bridge).apply(pulse);
  }

  /**
   * What a solver follows: each modulated term as a control, which has a curve wherever the
   * coefficient changes within a segment.
   */
  public AmplitudeCurves withTermsAsControls() {
    if (segments.modulations.isEmpty()) {
      return this;
    }
    List<List<Curve>> all = new ArrayList<>();
    for (int segment = 0; segment < segments.count(); segment++) {
      List<Curve> own = new ArrayList<>(curves.get(segment));
      for (int term = 0; term < segments.modulations.size(); term++) {
        curve(segments.terms().modulatedNames.get(term), segments.modulations.get(term), segment)
            .ifPresent(own::add);
      }
      all.add(List.copyOf(own));
    }
    return new AmplitudeCurves(segments.withTermsAsControls(), List.copyOf(all));
  }

  /** A coefficient or a rate along one segment, under this name; empty if it is constant there. */
  public Optional<Curve> curve(String name, CoefficientSeries series, int segment) {
    Coefficient law = series.laws.get(segment);
    double length = segments.durations[segment];
    boolean curved =
        curves.get(segment).stream().anyMatch(curve -> law.controls().contains(curve.control()));
    if (length == 0 || !(curved || law.dependsOnTime())) {
      return Optional.empty();
    }
    List<DoubleUnaryOperator> amplitudes =
        law.controls().stream().map(control -> amplitude(control, segment)).toList();
    double start = series.times[segment] - length / 2;
    DoubleUnaryOperator function =
        offset ->
            series.value(
                segment,
                start + offset,
                amplitudes.stream().mapToDouble(one -> one.applyAsDouble(offset)).toArray());
    double share = length / times[segments.count()];
    Optional<Features> found = Optional.empty();
    if (law instanceof BoundedCoefficient bounded
        && amplitudes.stream().allMatch(BoundedFunction.class::isInstance)) {
      BoundedFunction along =
          bounded.along(start, amplitudes.stream().map(BoundedFunction.class::cast).toList());
      double resolution = Math.ulp(Math.max(times[segments.count()], Math.abs(start) + length));
      found =
          Optional.of(
              new FeatureSearch(along, resolution, Math.max(share, 1.0 / segments.count()))
                  .between(0, length));
    }
    var curve = new Curve(name, function, 0, Features.uniform(length));
    return Optional.of(
        new Curve(
            name,
            function,
            0,
            vetted(
                series.what, curve, found, length, 16 + (int) (SURVEY * share), times[segment])));
  }

  /**
   * The features of an amplitude on a whole pulse: found by its bounds if it has any, and else
   * surveyed.
   */
  public static Features features(String control, DoubleUnaryOperator function, double duration) {
    Optional<Features> found =
        function instanceof BoundedFunction bounded && duration > 0
            ? Optional.of(new FeatureSearch(bounded, Math.ulp(duration), 1).between(0, duration))
            : Optional.empty();
    var curve = new Curve(control, function, 0, Features.uniform(duration));
    return vetted("the amplitude of control '" + control + "'", curve, found, duration, SURVEY, 0);
  }

  /** Refuses a function that cannot be integrated, and surveys one that no search has settled. */
  private static Features vetted(
      String what,
      Curve curve,
      Optional<Features> found,
      double length,
      int samples,
      double origin) {
    Features features = found.orElseGet(() -> Features.uniform(Double.POSITIVE_INFINITY));
    if (found.isPresent() && features.doubt.isEmpty()) {
      return features;
    }
    features.doubt.ifPresent(
        doubt -> {
          if (doubt.flaw() == Features.Flaw.POLE) {
            throw new NotFiniteException(
                "%s has a pole at t = %s, so its integral diverges"
                    .formatted(
                        what,
                        new BigDecimal(origin + doubt.time())
                            .round(new MathContext(12))
                            .doubleValue()));
          }
          if (doubt.flaw() == Features.Flaw.UNDEFINED) {
            // The curve refuses this time in its own words.
            curve.at(doubt.time(), origin);
          }
        });
    return features.limitedTo(timeScale(curve, length, samples));
  }

  /**
   * A control's amplitude by the time since the start of a segment; 0 if there is no such control.
   */
  private DoubleUnaryOperator amplitude(String control, int segment) {
    for (Curve curve : curves.get(segment)) {
      if (curve.control().equals(control)) {
        return curve.function() instanceof BoundedFunction bounded
            ? bounded.from(curve.start())
            : offset -> curve.at(offset, times[segment]);
      }
    }
    int index = segments.terms().controlNames.indexOf(control);
    double level = index < 0 ? 0 : segments.amplitudes[index][segment];
    return new BoundedFunction.Level(level, level);
  }

  /** The Hamiltonian of a segment, without the controls that have curves. */
  public OperatorMatrix constantPart(int segment) {
    List<Terms.Term> operators = segments.terms().operators;
    return segments.hamiltonian(
        segment,
        k ->
            curves.get(segment).stream()
                .noneMatch(curve -> curve.control().equals(operators.get(k).name())));
  }

  /**
   * For drawing: the curves at the midpoints of pieces that resolve them, at most τ/1000 long. It
   * promises no accuracy.
   */
  public Segments outline() {
    double duration = times[segments.count()];
    // A stretch that is too short for its share of the pieces still shows its shape.
    double least = Math.max(1, Math.min(64, 200_000 / stretchCount()));
    var pieces = new Pieces();
    for (int segment = 0; segment < segments.count(); segment++) {
      List<Curve> own = curves.get(segment);
      double[] values = new double[own.size()];
      for (Stretch stretch : stretches(segment)) {
        double length = stretch.length();
        double step =
            Math.max(
                Math.min(duration / 20_000, length / least),
                Math.min(duration / 1000, stretch.step() / 16));
        int count = own.isEmpty() ? 1 : (int) Math.max(1, Math.ceil(length / step));
        for (int piece = 0; piece < count; piece++) {
          for (int k = 0; k < values.length; k++) {
            values[k] =
                own.get(k)
                    .at(
                        stretch.inside(stretch.start() + length * (piece + 0.5) / count),
                        times[segment]);
          }
          pieces.add(segment, length / count, values);
        }
      }
    }
    return pieces.build();
  }

  /** A segment, cut at the jumps of its curves and wherever they need another step. */
  public List<Stretch> stretches(int segment) {
    return stretches(curves.get(segment), 0, segments.durations[segment]);
  }

  /** The same for some curves, by the time since an offset. */
  public static List<Stretch> stretches(List<Curve> curves, double offset, double length) {
    List<Stretch> common = List.of(new Stretch(0, length, Double.POSITIVE_INFINITY, 0));
    for (Curve curve : curves) {
      common = Stretch.common(common, curve.stretches(offset, length));
    }
    return common;
  }

  long stretchCount() {
    return IntStream.range(0, segments.count())
        .mapToLong(segment -> stretches(segment).size())
        .sum();
  }

  /** Collects pieces of constant amplitude, in the order of time. */
  final class Pieces {
    private final IntStream.Builder owners = IntStream.builder();
    private final DoubleStream.Builder lengths = DoubleStream.builder();
    private final List<DoubleStream.Builder> amplitudes =
        Stream.generate(DoubleStream::builder).limit(segments.amplitudes.length).toList();

    /** A piece of a segment, with a value for each of that segment's curves. */
    void add(int segment, double length, double[] values) {
      owners.add(segment);
      lengths.add(length);
      List<String> curved = curves.get(segment).stream().map(Curve::control).toList();
      for (int control = 0; control < amplitudes.size(); control++) {
        int k = curved.indexOf(segments.terms().controlNames.get(control));
        amplitudes.get(control).add(k < 0 ? segments.amplitudes[control][segment] : values[k]);
      }
    }

    Segments build() {
      return segments.resampled(
          owners.build().toArray(),
          lengths.build().toArray(),
          amplitudes.stream().map(series -> series.build().toArray()).toArray(double[][]::new));
    }
  }

  /** The longest step anywhere on a segment. Its {@link #stretches} may ask for shorter ones. */
  public double longestStep(int segment) {
    return curves.get(segment).stream()
        .mapToDouble(Curve::timeScale)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The range of a curve over its steepest slope, from a survey. */
  private static double timeScale(Curve curve, double duration, int samples) {
    double previous = curve.at(duration / (2 * samples), 0);
    double least = previous;
    double greatest = previous;
    double steepest = 0;
    for (int k = 1; k < samples; k++) {
      double value = curve.at(duration * (k + 0.5) / samples, 0);
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
      steepest = Math.max(steepest, Math.abs(value - previous));
      previous = value;
    }
    return steepest == 0 ? duration : duration / samples * (greatest - least) / steepest;
  }
}
