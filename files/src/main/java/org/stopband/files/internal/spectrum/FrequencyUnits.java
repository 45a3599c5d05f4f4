package org.stopband.files.internal.spectrum;

import java.util.Arrays;
import java.util.Optional;
import org.stopband.files.SpectrumFile.Unit;

/** The symbols and sizes of the units of frequency, for files, jobs and figures. */
public final class FrequencyUnits {
  private FrequencyUnits() {}

  public static String symbol(Unit unit) {
    return switch (unit) {
      case HZ -> "Hz";
      case KHZ -> "kHz";
      case MHZ -> "MHz";
      case GHZ -> "GHz";
      case RAD_PER_S -> "rad/s";
    };
  }

  public static String[] symbols() {
    return Arrays.stream(Unit.values()).map(FrequencyUnits::symbol).toArray(String[]::new);
  }

  public static Optional<Unit> named(String symbol) {
    return Arrays.stream(Unit.values()).filter(unit -> symbol(unit).equals(symbol)).findFirst();
  }

  public static double radiansPerSecond(Unit unit) {
    return switch (unit) {
      case HZ -> 2 * Math.PI;
      case KHZ -> 2e3 * Math.PI;
      case MHZ -> 2e6 * Math.PI;
      case GHZ -> 2e9 * Math.PI;
      case RAD_PER_S -> 1;
    };
  }
}
