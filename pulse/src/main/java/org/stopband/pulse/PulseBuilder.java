package org.stopband.pulse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.pulse.internal.CoefficientSeries;
import org.stopband.pulse.internal.Names;
import org.stopband.pulse.internal.Segments;
import org.stopband.pulse.internal.Terms;
import org.stopband.pulse.internal.Terms.Term;
import org.stopband.pulse.internal.sensitivity.FixedSensitivity;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.operators.OperatorAccess;
import org.stopband.quantum.internal.operators.OperatorMatrix;

/**
 * Collects the segments and terms of a {@link PulseSequence}, in any order. Give the segments
 * either by {@link #durations} or by {@link #duration} and {@link #segments}. Every operator must
 * be Hermitian. Arrays are copied.
 *
 * <p>Units are those of {@link PulseSequence}. A builder is not safe to share between threads.
 */
public final class PulseBuilder {
  private double @Nullable [] durations;
  private @Nullable Double duration;
  private @Nullable Integer segments;
  private int @Nullable [] dims;
  private int @Nullable [] subspace;
  private @Nullable OperatorMatrix drift;
  private final List<Term> controls = new ArrayList<>();
  private final List<Term> sources = new ArrayList<>();

  private final List<UnaryOperator<PulseSequence>> terms = new ArrayList<>();

  // Each takes the segment lengths, which may not be known yet.
  private final List<Function<double[], double[]>> amplitudes = new ArrayList<>();
  private final List<Function<double[], Sensitivity>> sensitivities = new ArrayList<>();

  PulseBuilder() {}

  /** The length of each segment. A length may be zero. */
  public PulseBuilder durations(double... lengths) {
    if (lengths.length == 0) {
      throw new IllegalArgumentException("a pulse needs at least one segment");
    }
    for (int k = 0; k < lengths.length; k++) {
      if (!(lengths[k] >= 0 && lengths[k] < Double.POSITIVE_INFINITY)) {
        throw new IllegalArgumentException(
            "a segment's length must be finite and not negative, but that of segment %s is %s"
                .formatted(k, lengths[k]));
      }
    }
    durations = lengths.clone();
    return this;
  }

  /** The total duration, to be divided into equal {@link #segments}. */
  public PulseBuilder duration(double total) {
    duration = Arguments.notNegative("the duration", total);
    return this;
  }

  /** The number of equal segments in the {@link #duration}; 1 unless given. */
  public PulseBuilder segments(int count) {
    if (count < 1) {
      throw new IllegalArgumentException(
          "the number of segments must be at least 1, but is " + count);
    }
    segments = count;
    return this;
  }

  /** The levels of each subsystem. Needed only where the operators do not tell. */
  public PulseBuilder dims(int... levels) {
    Dims.product(levels);
    return agreeOn("the pulse", levels.clone());
  }

  /** The computational levels. Fidelities refer to them, and what leaves them is leakage. */
  public PulseBuilder subspace(int... levels) {
    subspace = levels.clone();
    return this;
  }

  /** Adds a term to the constant Hamiltonian H₀. */
  public PulseBuilder drift(Operator operator) {
    OperatorMatrix matrix = OperatorAccess.hermitian("the drift", operator);
    agreeOn("the drift", operator.dims());
    drift = drift == null ? matrix : drift.plus(1, matrix);
    return this;
  }

  /** Adds a control whose amplitude is zero. */
  public PulseBuilder control(String name, Operator operator) {
    return control(name, operator, 0);
  }

  /** Adds a control with one amplitude per segment, or one for all. */
  public PulseBuilder control(String name, Operator operator, double... values) {
    double[] copy = values.clone();
    add(Names.CONTROL, controls, name, operator);
    amplitudes.add(steps -> amplitudeSeries(name, copy, steps.length));
    return this;
  }

  /** Adds a control whose amplitude is a function of time, taken at the segments' midpoints. */
  public PulseBuilder control(String name, Operator operator, DoubleUnaryOperator shape) {
    add(Names.CONTROL, controls, name, operator);
    amplitudes.add(
        steps -> {
          double[] values =
              Arrays.stream(CoefficientSeries.midpoints(steps, 0)).map(shape).toArray();
          return amplitudeSeries(name, values, steps.length);
        });
    return this;
  }

  /**
   * Adds a term f(t, u) T, such as a carrier or a Stark shift. The time counts from the start of
   * this pulse. A control that acts only through terms takes {@link Operator#zero} as its operator.
   */
  public PulseBuilder term(String name, Operator operator, Coefficient coefficient) {
    agreeOn("the operator of term '" + name + "'", operator.dims());
    terms.add(pulse -> pulse.withTerm(name, operator, coefficient));
    return this;
  }

  /** Adds a noise source whose sensitivity is 1. */
  public PulseBuilder noise(String name, Operator operator) {
    return noise(name, operator, 1);
  }

  /** Adds a noise source with one sensitivity per segment, or one for all. */
  public PulseBuilder noise(String name, Operator operator, double... values) {
    double[] copy = values.clone();
    add(Names.SOURCE, sources, name, operator);
    sensitivities.add(steps -> new FixedSensitivity(sensitivitySeries(name, copy, steps.length)));
    return this;
  }

  /** Adds a noise source whose sensitivity follows the controls. */
  public PulseBuilder noise(String name, Operator operator, Sensitivity sensitivity) {
    add(Names.SOURCE, sources, name, operator);
    sensitivities.add(steps -> sensitivity);
    return this;
  }

  /** The pulse. The builder can go on to make others. */
  public PulseSequence build() {
    double[] steps = steps();
    if (dims == null) {
      throw new IllegalArgumentException(
          "a pulse needs dims, a drift, a control or a noise source, to know its space");
    }
    int dimension = Dims.product(dims);
    int[] levels =
        subspace == null
            ? IntStream.range(0, dimension).toArray()
            : Dims.subspace(dimension, subspace);
    var pulse =
        new PulseSequence(
            new Segments(
                new Terms(dims, levels, controls, List.of(), sources),
                steps,
                Collections.nCopies(
                    steps.length, drift == null ? OperatorMatrix.zero(dimension) : drift),
                Map.of(),
                amplitudes.stream().map(series -> series.apply(steps)).toArray(double[][]::new),
                List.of(),
                sensitivities.stream().map(law -> law.apply(steps)).toList()));
    for (UnaryOperator<PulseSequence> term : terms) {
      pulse = term.apply(pulse);
    }
    return pulse;
  }

  private double[] steps() {
    if (durations != null && duration == null && segments == null) {
      return durations;
    }
    if (durations != null || duration == null) {
      throw new IllegalArgumentException(
          "give the segments either by durations(…) or by duration(…) and segments(…), "
              + (durations == null ? "but no duration was given" : "not by both"));
    }
    double[] steps = new double[segments == null ? 1 : segments];
    Arrays.fill(steps, duration / steps.length);
    return steps;
  }

  private void add(String kind, List<Term> named, String name, Operator operator) {
    String what = "the operator of " + kind + " '" + name + "'";
    OperatorMatrix matrix = OperatorAccess.hermitian(what, operator);
    agreeOn(what, operator.dims());
    Terms.add(kind, named, new Term(name, matrix));
  }

  private PulseBuilder agreeOn(String what, int[] given) {
    dims = dims == null ? given : Dims.common(what, dims, given);
    return this;
  }

  static double[] amplitudeSeries(String control, double[] values, int count) {
    return Segments.series("the amplitude of control '" + control + "'", values, count);
  }

  static double[] sensitivitySeries(String source, double[] values, int count) {
    return Segments.series("the sensitivity of noise source '" + source + "'", values, count);
  }
}
