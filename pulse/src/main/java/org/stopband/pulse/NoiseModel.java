package org.stopband.pulse;

import java.util.List;
import java.util.stream.Stream;
import org.stopband.pulse.internal.Names;

/**
 * The spectra of independent noise sources, by name. A source of the pulse that has no spectrum
 * here is silent. Immutable.
 */
public final class NoiseModel {
  private static final NoiseModel NONE = new NoiseModel(List.of(), List.of());

  private final List<String> sources;
  private final List<Spectrum> spectra;

  private NoiseModel(List<String> sources, List<Spectrum> spectra) {
    this.sources = sources;
    this.spectra = spectra;
  }

  /** The model without any noise. */
  public static NoiseModel none() {
    return NONE;
  }

  /** The model of one source. */
  public static NoiseModel of(String source, Spectrum spectrum) {
    return NONE.with(source, spectrum);
  }

  /** This model and one more source. */
  public NoiseModel with(String source, Spectrum spectrum) {
    if (sources.contains(source)) {
      throw new IllegalArgumentException(
          "noise source '" + source + "' already has a spectrum; Spectrum.plus adds two");
    }
    return new NoiseModel(appended(sources, source), appended(spectra, spectrum));
  }

  /** The names of the sources, in the order they were given. */
  public List<String> sources() {
    return sources;
  }

  /** The spectrum of a source. */
  public Spectrum spectrum(String source) {
    return spectra.get(Names.indexOf("spectrum for", sources, source));
  }

  private static <T> List<T> appended(List<T> list, T last) {
    return List.copyOf(Stream.concat(list.stream(), Stream.of(last)).toList());
  }

  @Override
  public String toString() {
    return "NoiseModel of " + sources;
  }
}
