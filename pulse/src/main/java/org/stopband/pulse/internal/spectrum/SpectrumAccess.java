package org.stopband.pulse.internal.spectrum;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stopband.pulse.Spectrum;

/** Gives other modules the inside of a {@link Spectrum}, without a public method on it. */
public final class SpectrumAccess {
  private static volatile @Nullable Function<Spectrum, Density> bridge;

  private SpectrumAccess() {}

  /** Called once, when {@link Spectrum} is initialised. */
  public static void install(Function<Spectrum, Density> implementation) {
    bridge = implementation;
  }

  public static Density density(Spectrum spectrum) {
    return Objects.requireNonNull(bridge).apply(spectrum);
  }
}
