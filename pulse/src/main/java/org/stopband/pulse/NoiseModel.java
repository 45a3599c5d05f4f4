package org.stopband.pulse;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.stopband.pulse.internal.Names;
import org.stopband.quantum.Complex;

/**
 * The spectra of noise sources by name, and the cross-spectra of those that are correlated:
 *
 * <pre>⟨bₐ(t) bᵦ(t′)⟩ = Re ∫₀^∞ dω/2π Sₐᵦ(ω) exp(−iω(t − t′)),    Sᵦₐ = conj Sₐᵦ</pre>
 *
 * <p>The matrix Sₐᵦ must be positive semidefinite at each frequency, which is checked where it is
 * used. A source of the pulse that has no spectrum here is silent.
 *
 * <p>Sₐᵦ has the units of bₐ bᵦ times time. Immutable, and safe to share between threads if its
 * functions are pure.
 */
public final class NoiseModel {
  private static final NoiseModel NONE = new NoiseModel(Map.of(), Map.of());

  private record Cross(DoubleFunction<Complex> density, double staticCovariance) {}

  private final Map<String, Spectrum> spectra;
  private final List<String> sources;

  /** By ordered pair; both orders are there. */
  private final Map<List<String>, Cross> crosses;

  private NoiseModel(Map<String, Spectrum> spectra, Map<List<String>, Cross> crosses) {
    this.spectra = spectra;
    this.crosses = crosses;
    sources = List.copyOf(spectra.keySet());
  }

  /** The model without any noise. */
  public static NoiseModel none() {
    return NONE;
  }

  /** The model of one source. */
  public static NoiseModel of(String source, Spectrum spectrum) {
    return NONE.with(source, spectrum);
  }

  /** This model and one more source, independent of the others. */
  public NoiseModel with(String source, Spectrum spectrum) {
    if (spectra.containsKey(source)) {
      throw new IllegalArgumentException(
          "noise source '" + source + "' already has a spectrum; Spectrum.plus adds two");
    }
    Map<String, Spectrum> more = new LinkedHashMap<>(spectra);
    more.put(source, spectrum);
    return new NoiseModel(more, crosses);
  }

  /**
   * Correlates two sources by Sₐᵦ(ω), a pure function. Their quasi-static parts stay independent.
   */
  public NoiseModel withCrossSpectrum(String a, String b, DoubleFunction<Complex> density) {
    return with(a, b, new Cross(density, 0));
  }

  /** Correlates two sources by Sₐᵦ = coefficient · √(Sₐ Sᵦ), quasi-static parts included. */
  public NoiseModel withCorrelation(String a, String b, double coefficient) {
    if (!(Math.abs(coefficient) <= 1)) {
      throw new IllegalArgumentException(
          "the correlation of '%s' and '%s' must lie from -1 to 1, but is %s"
              .formatted(a, b, coefficient));
    }
    Spectrum first = spectrum(a);
    Spectrum second = spectrum(b);
    return with(
        a,
        b,
        new Cross(
            omega ->
                new Complex(
                    coefficient * Math.sqrt(first.at(omega)) * Math.sqrt(second.at(omega)), 0),
            coefficient * Math.sqrt(first.staticVariance()) * Math.sqrt(second.staticVariance())));
  }

  private NoiseModel with(String a, String b, Cross cross) {
    if (areCorrelated(a, b)) {
      throw new IllegalArgumentException(
          a.equals(b)
              ? "a cross-spectrum needs two different sources, but got '" + a + "' twice"
              : "'" + a + "' and '" + b + "' already have a cross-spectrum");
    }
    Map<List<String>, Cross> more = new HashMap<>(crosses);
    more.put(List.of(a, b), cross);
    more.put(
        List.of(b, a),
        new Cross(omega -> cross.density.apply(omega).conjugate(), cross.staticCovariance));
    return new NoiseModel(spectra, more);
  }

  /** The model of these sources alone, with the correlations among them. */
  public NoiseModel only(String... kept) {
    Map<String, Spectrum> fewer = new LinkedHashMap<>();
    List.of(kept).forEach(source -> fewer.put(source, spectrum(source)));
    Map<List<String>, Cross> among = new HashMap<>(crosses);
    among.keySet().removeIf(pair -> !fewer.keySet().containsAll(pair));
    return new NoiseModel(fewer, among);
  }

  /** The names of the sources, in the order they were given. */
  public List<String> sources() {
    return sources;
  }

  /** The spectrum of a source. */
  public Spectrum spectrum(String source) {
    Names.indexOf("spectrum for", sources, source);
    return Objects.requireNonNull(spectra.get(source));
  }

  /** Whether Sₐᵦ was given, or the two are the same source. */
  public boolean areCorrelated(String a, String b) {
    spectrum(a);
    spectrum(b);
    return a.equals(b) || crosses.containsKey(List.of(a, b));
  }

  /** Sₐᵦ(ω) for any two sources. */
  public Complex crossSpectrum(String a, String b, double omega) {
    Cross cross = crosses.get(List.of(a, b));
    return cross != null
        ? cross.density.apply(omega)
        : new Complex(areCorrelated(a, b) ? spectrum(a).at(omega) : 0, 0);
  }

  /** ⟨bₐ bᵦ⟩ of the quasi-static parts of any two sources. */
  public double staticCovariance(String a, String b) {
    Cross cross = crosses.get(List.of(a, b));
    return cross != null
        ? cross.staticCovariance
        : areCorrelated(a, b) ? spectrum(a).staticVariance() : 0;
  }

  @Override
  public String toString() {
    return "NoiseModel of " + sources;
  }
}
