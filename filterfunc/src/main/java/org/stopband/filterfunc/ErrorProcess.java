package org.stopband.filterfunc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.stopband.filterfunc.internal.correlation.Correlator;
import org.stopband.filterfunc.internal.correlation.Cumulant;
import org.stopband.filterfunc.internal.correlation.DiscreteSpectrum;
import org.stopband.filterfunc.internal.correlation.OrderedIntegral;
import org.stopband.filterfunc.internal.integral.Integral;
import org.stopband.filterfunc.internal.transform.Transform;
import org.stopband.filterfunc.internal.transform.TransformEvaluator;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.dense.MatrixFunctions;
import org.stopband.pulse.Band;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Basis;
import org.stopband.quantum.Channel;
import org.stopband.quantum.internal.BasisMatrices;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/**
 * The noise-averaged error of a pulse: the map exp K, which acts before the ideal gate, with
 *
 * <pre>
 * K   = −Σₖₗ Δₖₗ [Cₖ, [Cₗ, ·]]
 * Δₖₗ = Σₐᵦ ∫₀^τ dt ∫₀^t dt′ ⟨bₐ(t) bᵦ(t′)⟩ tr(B̃ₐ(t) Cₖ) tr(B̃ᵦ(t′) Cₗ)
 * </pre>
 *
 * <p>The symmetric part of Δ is half the decay amplitudes Γ, and gives decoherence. Its
 * antisymmetric part gives a coherent rotation, the frequency shifts. The process covers the whole
 * space, even if the pulse has a subspace. Matrices are real, d² × d², and in the default basis
 * unless one is given. They have no unit. Immutable, and safe to share between threads.
 */
public final class ErrorProcess {
  private final PulseSequence whole;
  private final NoiseModel noise;
  private final FrequencyRule rule;
  private final int[] dims;
  private final int area;
  private final boolean hasShifts;

  /** Δ in packed coordinates, or only its symmetric part. */
  private final double[] ordered;

  private ErrorProcess(
      PulseSequence pulse, NoiseModel noise, FrequencyRule rule, boolean hasShifts) {
    this.hasShifts = hasShifts;
    dims = pulse.dims();
    area = Dims.superoperatorSize(dims);
    ordered = new double[area * area];
    this.noise = noise;
    this.rule = rule;
    whole = pulse.withSubspace(IntStream.range(0, pulse.dimension()).toArray());
    DiscreteSpectrum spectrum = Integral.discretize(whole, noise, rule, hasShifts);
    for (DiscreteSpectrum chunk : spectrum.chunks(2L * pulse.sources().size() * area)) {
      if (hasShifts) {
        DenseMatrix.add(
            ordered, 1, OrderedIntegral.of(whole, chunk.omega(), Correlator.of(chunk), 1)[0]);
      } else {
        addDecay(whole, chunk);
      }
    }
    if (!Arrays.stream(ordered).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "the error process overflows; check the size of the spectrum");
    }
  }

  private void addDecay(PulseSequence pulse, DiscreteSpectrum spectrum) {
    Transform transform = TransformEvaluator.of(pulse, spectrum.omega());
    List<Correlator> correlators = Correlator.of(spectrum);
    double[] decay = new double[ordered.length];
    correlators.forEach(correlator -> correlator.addProducts(transform, transform, decay));
    DenseMatrix.add(ordered, 0.5, decay);
    if (spectrum.hasWhite()) {
      DenseMatrix.add(
          ordered,
          1,
          OrderedIntegral.of(
              pulse, new double[1], correlators.stream().map(Correlator::floor).toList(), 1)[0]);
    }
  }

  /**
   * Decoherence alone. It needs only the control matrix, and fixes the infidelity to leading order.
   */
  public static ErrorProcess firstOrder(PulseSequence pulse, NoiseModel noise, FrequencyRule rule) {
    return new ErrorProcess(pulse, noise, rule, false);
  }

  /** Decoherence and frequency shifts, at a cost of d⁴ for each segment and frequency. */
  public static ErrorProcess secondOrder(
      PulseSequence pulse, NoiseModel noise, FrequencyRule rule) {
    return new ErrorProcess(pulse, noise, rule, true);
  }

  /**
   * Γ = Δ + Δᵀ = Σₐᵦ ∫ dω/2π Re(Sₐᵦ Fₐᵦ,ₖₗ). Its trace over d is the infidelity on the whole space.
   */
  public double[][] decayAmplitudes() {
    return decayAmplitudes(Basis.defaultFor(dims));
  }

  /** Γ in a basis. */
  public double[][] decayAmplitudes(Basis basis) {
    double[] sum = Matrices.transposed(ordered, 0, area, area);
    Arrays.setAll(sum, k -> sum[k] + ordered[k]);
    return inBasis(sum, basis);
  }

  /** Δ, of a process to {@link #secondOrder}. */
  public double[][] frequencyShifts() {
    return frequencyShifts(Basis.defaultFor(dims));
  }

  /** Δ in a basis. */
  public double[][] frequencyShifts(Basis basis) {
    if (!hasShifts) {
      throw new IllegalStateException(
          "frequency shifts need ErrorProcess.secondOrder, but this is firstOrder");
    }
    return inBasis(ordered, basis);
  }

  /** tr(Cᵢ K(Cⱼ)). */
  public double[][] cumulant() {
    return cumulant(Basis.defaultFor(dims));
  }

  /** The cumulant in a basis. */
  public double[][] cumulant(Basis basis) {
    return inBasis(Cumulant.of(Dims.product(dims), ordered), basis);
  }

  /** The error transfer matrix, tr(Cᵢ exp K(Cⱼ)). */
  public double[][] transferMatrix() {
    return transferMatrix(Basis.defaultFor(dims));
  }

  /** The error transfer matrix in a basis. */
  public double[][] transferMatrix(Basis basis) {
    var generator = new ComplexMatrix(area, area);
    System.arraycopy(Cumulant.of(Dims.product(dims), ordered), 0, generator.re, 0, area * area);
    return inBasis(MatrixFunctions.exp(generator).re, basis);
  }

  /** exp K. The noisy gate is {@code channel().then(Channel.of(propagator))}. */
  public Channel channel() {
    return Channel.ofTransferMatrix(transferMatrix(), Basis.defaultFor(dims));
  }

  /**
   * Reasons to doubt the result: those of the infidelity on the whole space, which this computes,
   * and its own.
   */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(Infidelity.of(whole, noise, rule).warnings());
    if (hasShifts && rule instanceof Band && Integral.samplesSideLobes(whole)) {
      warnings.add(
          "The frequency shifts of more than 256 repeats may miss the tolerance, because the side lobes of their comb are only sampled.");
    }
    return List.copyOf(warnings);
  }

  private double[][] inBasis(double[] packed, Basis basis) {
    Dims.common("the basis", dims, basis.dims());
    return Matrices.rows(
        BasisMatrices.inBasis(BasisMatrices.packedRows(basis), packed, area), area);
  }
}
