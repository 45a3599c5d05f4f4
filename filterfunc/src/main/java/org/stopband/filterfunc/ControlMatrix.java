package org.stopband.filterfunc;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stopband.filterfunc.internal.NoiselessFilter;
import org.stopband.filterfunc.internal.SampledFilter;
import org.stopband.filterfunc.internal.columns.RouteCosts;
import org.stopband.filterfunc.internal.transform.Transform;
import org.stopband.filterfunc.internal.transform.TransformEvaluator;
import org.stopband.kernels.Heap;
import org.stopband.pulse.Frequencies;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Complex;
import org.stopband.quantum.Operator;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/**
 * The noise operators of a pulse in its toggling frame, in the frequency domain:
 *
 * <pre>B̃ₐ(ω) = ∫₀^τ dt exp(iωt) sₐ(t) U(t)† Bₐ U(t)</pre>
 *
 * <p>The trace of each Bₐ is removed first. ω is angular, and B̃ has the unit of s B t. A control
 * matrix is immutable, and safe to share between threads: compute those of your gates once, and
 * join them with {@link #then} and {@link #repeat}. It takes 16 d² bytes per source and frequency.
 */
public final class ControlMatrix {
  private final PulseSequence pulse;
  private final Frequencies omega;
  final SampledFilter filter;

  /** If F came from the subspace's columns, the rest is computed when first needed. */
  private @Nullable Transform whole;

  private ControlMatrix(PulseSequence pulse, Frequencies omega, Transform transform) {
    this(pulse, omega, SampledFilter.of(transform));
  }

  private ControlMatrix(PulseSequence pulse, Frequencies omega, SampledFilter filter) {
    this.pulse = pulse;
    this.omega = omega;
    this.filter = filter;
    whole = filter.whole().orElse(null);
  }

  /** With no more computed than F needs. */
  static ControlMatrix forFilter(PulseSequence pulse, Frequencies omega) {
    if (pulse.sources().isEmpty()) {
      return new ControlMatrix(pulse, omega, new NoiselessFilter(pulse));
    }
    return RouteCosts.columnsForTransform(pulse, omega.size())
        ? new ControlMatrix(pulse, omega, SampledFilter.ofColumns(pulse, omega.values()))
        : of(pulse, omega);
  }

  synchronized Transform transform() {
    if (whole == null) {
      whole = of(pulse, omega).transform();
    }
    return whole;
  }

  /**
   * Computes the control matrix, using the pulse's parts.
   *
   * @throws IllegalArgumentException if it would not fit the heap
   */
  public static ControlMatrix of(PulseSequence pulse, Frequencies omega) {
    Heap.require("a control matrix at " + omega.size() + " frequencies", bytes(pulse, omega));
    return new ControlMatrix(pulse, omega, TransformEvaluator.onGrid(pulse, omega.values()));
  }

  static double bytes(PulseSequence pulse, Frequencies omega) {
    return 16.0 * pulse.dimension() * pulse.dimension() * pulse.sources().size() * omega.size();
  }

  /**
   * The control matrix of this pulse followed by the next, which must have the same frequencies.
   */
  public ControlMatrix then(ControlMatrix next) {
    if (!omega.equals(next.omega)) {
      throw new IllegalArgumentException(
          "control matrices must share their frequencies, but the first has %s and the next has a different %s"
              .formatted(omega, next.omega));
    }
    PulseSequence joined = pulse.then(next.pulse);
    return new ControlMatrix(
        joined,
        omega,
        evaluator().join(PulseAccess.structure(joined).terms(), transform(), next.transform()));
  }

  /** The control matrix of this pulse {@code count} times over, in O(log count) steps. */
  public ControlMatrix repeat(long count) {
    return new ControlMatrix(
        pulse.repeat(count), omega, evaluator().repeat(transform().terms(), transform(), count));
  }

  private TransformEvaluator evaluator() {
    return new TransformEvaluator(transform().blocks());
  }

  /** The pulse. */
  public PulseSequence pulse() {
    return pulse;
  }

  /** The grid. */
  public Frequencies frequencies() {
    return omega;
  }

  /** The noise-free U(τ). */
  public Operator propagator() {
    return Matrices.toOperator(filter.propagator(), pulse.dims());
  }

  /** B̃(ω) of a source, at the frequency with this index. */
  public Operator operator(String source, int frequency) {
    return Matrices.toOperator(
        transform()
            .operator(
                transform().terms().source(source), Objects.checkIndex(frequency, omega.size())),
        pulse.dims());
  }

  /** tr(B̃(ω) Cₖ) of a source, by basis element k and then by frequency. */
  public Complex[][] coefficients(String source, Basis basis) {
    return coefficients(transform(), source, basis);
  }

  static Complex[][] coefficients(Transform transform, String source, Basis basis) {
    Dims.common("the basis", transform.terms().dims, basis.dims());
    Complex[][] coefficients = new Complex[basis.size()][];
    Arrays.setAll(
        coefficients,
        k -> transform.coefficient(transform.terms().source(source), Matrices.of(basis.get(k))));
    return coefficients;
  }

  /** F(ω) of every source. */
  public FilterFunction filterFunction() {
    return new FilterFunction(this);
  }
}
