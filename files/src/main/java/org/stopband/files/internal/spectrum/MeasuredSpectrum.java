package org.stopband.files.internal.spectrum;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.stopband.files.FileFormatException;
import org.stopband.files.SpectrumFile;
import org.stopband.pulse.Spectrum;

/** A measured table as a one-sided power density in a pulse's unit of time. */
public final class MeasuredSpectrum {
  /**
   * What the file's numbers mean, and the unit of time to convert them to.
   *
   * @param reference the power density of 0 dB, or 1 on a linear scale
   */
  public record Units(
      SpectrumFile.Unit frequency,
      SpectrumFile.Sides sides,
      DensityScale scale,
      double reference,
      UnitOfTime time) {
    public Units {
      if (!(reference > 0 && reference < Double.POSITIVE_INFINITY)) {
        throw new IllegalArgumentException(
            "the reference must be a power density above 0, but is " + reference);
      }
      if (scale == DensityScale.PHASE_NOISE && sides == SpectrumFile.Sides.TWO) {
        throw new IllegalArgumentException(
            "phase noise is that of a single sideband, and gives a one-sided spectrum; it cannot be two-sided");
      }
    }
  }

  public final double[] omega;
  public final double[] density;
  public final Spectrum spectrum;

  /** Checks the numbers before any conversion, so that a message shows the file's own. */
  public MeasuredSpectrum(Path file, double[] frequencies, double[] listed, Units units)
      throws FileFormatException {
    requireNotNegative(
        file, "frequency", frequencies, "list only those from 0 up, also for a two-sided density");
    int misplaced = firstOutOfOrder(frequencies);
    if (misplaced >= 0) {
      throw new FileFormatException(
          file,
          "the frequencies must ascend or descend without repeats, but %s in data row %s follows %s"
              .formatted(frequencies[misplaced], misplaced + 1, frequencies[misplaced - 1]));
    }
    if (!units.scale().isLogarithmic()) {
      requireNotNegative(
          file,
          "density",
          listed,
          "clip a subtracted background at 0, or for decibels " + SpectrumHeader.STATE_DECIBELS);
    } else if (units.scale() == DensityScale.PHASE_NOISE
        && Arrays.stream(listed).allMatch(x -> x >= 0)) {
      throw new FileFormatException(
          file,
          "the phase noise is nowhere below the carrier; expected dBc/Hz with its sign, such as -120");
    }
    double radians = FrequencyUnits.radiansPerSecond(units.frequency());
    double perSecond = units.time().perSecond;
    omega = Arrays.stream(frequencies).map(f -> f * radians / perSecond).toArray();
    density = new double[listed.length];
    for (int row = 0; row < Math.min(omega.length, listed.length); row++) {
      density[row] = converted(listed[row], omega[row], units);
      if (Double.isInfinite(density[row])) {
        throw new FileFormatException(
            file,
            "the density %s in data row %s overflows when it is converted"
                .formatted(listed[row], row + 1));
      }
    }
    try {
      spectrum = Spectrum.tabulated(omega, density).withName(file.toString());
    } catch (IllegalArgumentException refused) {
      throw new FileFormatException(file, String.valueOf(refused.getMessage()));
    }
  }

  private static double converted(double listed, double omega, Units units) {
    double scale =
        (units.sides() == SpectrumFile.Sides.TWO ? 2 : 1)
            * units.time().perSecond
            * units.reference();
    return switch (units.scale()) {
      case POWER -> scale * listed;
      case AMPLITUDE -> scale * listed * listed;
      case DECIBEL -> scale * Math.pow(10, listed / 10);
      case LOG10 -> scale * Math.pow(10, listed);
      // The phase has the density 2ℒ, and the frequency is its derivative.
      case PHASE_NOISE -> scale * 2 * omega * omega * Math.pow(10, listed / 10);
    };
  }

  /** The first row that breaks a strict ascent or descent, or −1. */
  static int firstOutOfOrder(double[] values) {
    return IntStream.range(1, values.length)
        .filter(
            row ->
                values[1] < values[0]
                    ? values[row] >= values[row - 1]
                    : values[row] <= values[row - 1])
        .findFirst()
        .orElse(-1);
  }

  private static void requireNotNegative(Path file, String what, double[] values, String fix)
      throws FileFormatException {
    for (int row = 0; row < values.length; row++) {
      if (values[row] < 0) {
        throw new FileFormatException(
            file,
            "the %s %s in data row %s is negative; %s".formatted(what, values[row], row + 1, fix));
      }
    }
  }
}
