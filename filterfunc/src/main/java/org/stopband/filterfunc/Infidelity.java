package org.stopband.filterfunc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.stopband.filterfunc.internal.integral.Integral;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.Band;
import org.stopband.pulse.FrequencyRule;
import org.stopband.pulse.NoiseModel;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Names;
import org.stopband.pulse.internal.Span;
import org.stopband.pulse.internal.spectrum.SpectralMatrix.Pair;
import org.stopband.quantum.Ket;
import org.stopband.quantum.internal.Arguments;
import org.stopband.quantum.internal.Dims;
import org.stopband.quantum.internal.Matrices;

/**
 * The entanglement infidelity that noise causes, to leading order:
 *
 * <pre>I = (1/d) Σₐᵦ ∫₀^∞ dω/2π Re(Sₐᵦ(ω) Fₐᵦ(ω))</pre>
 *
 * <p>Here d counts the computational levels, S is one-sided and ω is angular. I has no unit. Read
 * the {@link #warnings} before you trust it. Immutable, and safe to share between threads.
 */
public final class Infidelity {
  private final Integral integral;
  private final double averageGate;
  private final List<String> sources;

  Infidelity(Integral integral, PulseSequence pulse) {
    this(integral, averageGate(integral, pulse.subspace().length));
  }

  private Infidelity(Integral integral, double averageGate) {
    this.integral = integral;
    this.averageGate = averageGate;
    sources =
        integral.spectra.pairs.stream().filter(pair -> !pair.isCross()).map(Pair::nameA).toList();
  }

  /**
   * Integrates adaptively over all frequencies. Noise that diverges, as 1/f does, needs a {@link
   * Band}.
   */
  public static Infidelity of(PulseSequence pulse, NoiseModel noise) {
    return of(pulse, noise, Band.all());
  }

  /** Integrates adaptively over a band, or by the trapezoid rule on a grid. */
  public static Infidelity of(PulseSequence pulse, NoiseModel noise, FrequencyRule rule) {
    return new Infidelity(Integral.of(pulse, noise, rule), pulse);
  }

  /**
   * The state infidelity 1 − ⟨ψ(τ)|ρ|ψ(τ)⟩ for one normalised input. It is the infidelity of the
   * subspace that the state spans, so all of it counts as leakage.
   */
  public static Infidelity ofState(
      Ket initial, PulseSequence pulse, NoiseModel noise, FrequencyRule rule) {
    Dims.common("the initial state", pulse.dims(), initial.dims());
    ComplexMatrix column = Matrices.normalized("the initial state", initial);
    return of(Span.of(column).before(pulse), noise, rule);
  }

  /**
   * The weighted mean of infidelities under the same noise, such as those of an ensemble. Its
   * warnings and its smallness are those of the one that adds most.
   */
  public static Infidelity mean(List<Infidelity> parts, double... weights) {
    double sum =
        Arrays.stream(weights).map(weight -> Arguments.notNegative("a weight", weight)).sum();
    if (parts.size() != weights.length || !(sum > 0 && Double.isFinite(sum))) {
      throw Arguments.refusal(
          "a mean needs one weight for each of its %s infidelities, with a finite sum above zero, but got %s with the sum %s",
          parts.size(), weights.length, sum);
    }
    Infidelity first = parts.get(0);
    for (Infidelity part : parts) {
      if (!part.integral.spectra.pairs.equals(first.integral.spectra.pairs)) {
        throw Arguments.refusal(
            "the infidelities of a mean must have the same sources and correlations, but those of %s and %s differ",
            first.sources, part.sources);
      }
    }
    double[] shares = MathArrays.scale(1 / sum, weights);
    return new Infidelity(
        Integral.mean(parts.stream().map(part -> part.integral).toList(), shares),
        MathArrays.linearCombination(
            shares, parts.stream().mapToDouble(Infidelity::averageGate).toArray()));
  }

  /** The sources that have a spectrum, in the pulse's order. */
  public List<String> sources() {
    return sources;
  }

  /** The infidelity from all sources, with cross terms and leakage. */
  public double total() {
    return integral.total();
  }

  /** The infidelity averaged over pure inputs: (d I + leakage)/(d + 1). */
  public double averageGate() {
    return averageGate;
  }

  private static double averageGate(Integral integral, int levels) {
    return (levels * integral.total() + Arrays.stream(integral.leakage).sum()) / (levels + 1);
  }

  /** The infidelity that one source alone would cause, leakage included. */
  public double bySource(String source) {
    return integral.values[index(source)];
  }

  /** What the correlation of two sources adds to the total, in both orders. It may be negative. */
  public double crossTerm(String a, String b) {
    int first = Math.min(index(a), index(b));
    int second = Math.max(index(a), index(b));
    if (first == second) {
      throw new IllegalArgumentException(
          "a cross term needs two different sources, but got '" + a + "' twice");
    }
    List<Pair> pairs = integral.spectra.pairs;
    return IntStream.range(0, pairs.size())
        .filter(k -> pairs.get(k).ownA() == first && pairs.get(k).ownB() == second)
        .mapToDouble(k -> integral.values[k])
        .sum();
  }

  /** The part of {@link #total} that is leakage out of the subspace. */
  public double leakage() {
    return Arrays.stream(integral.leakage).sum();
  }

  /** The part of {@link #bySource} that is leakage out of the subspace. */
  public double leakage(String source) {
    return integral.leakage[index(source)];
  }

  /**
   * An estimate of the integration error of {@link #total}. On a grid it is how much the result
   * moves when every other frequency is left out, so it cannot see a passband that the grid misses.
   */
  public double uncertainty() {
    return integral.uncertainty();
  }

  /**
   * ξ, with ξ² = Σₐ σₐ² (‖Bₐ‖ ∫ |sₐ| dt)², for the variances σ² in the band and Frobenius norms.
   * Higher orders are small if ξ is far below 1. The converse fails for fast noise: white noise has
   * an infinite ξ.
   */
  public double smallness() {
    return integral.smallness();
  }

  /**
   * Reasons to doubt the result: a coarse grid, a band edge that decides it, or noise that is too
   * strong.
   */
  public List<String> warnings() {
    return List.copyOf(integral.warnings);
  }

  /** The lower end of the band. Slower noise is not counted, unless it is quasi-static. */
  public double minFrequency() {
    return integral.min();
  }

  /** The upper end of the band, which may be infinite. Faster noise is not counted. */
  public double maxFrequency() {
    return integral.max();
  }

  private int index(String source) {
    return Names.indexOf("spectrum for", sources, source);
  }

  @Override
  public String toString() {
    String warnings = integral.warnings.isEmpty() ? "" : ". " + String.join(" ", integral.warnings);
    return "Infidelity %s ± %s from %s%s".formatted(total(), uncertainty(), sources, warnings);
  }
}
