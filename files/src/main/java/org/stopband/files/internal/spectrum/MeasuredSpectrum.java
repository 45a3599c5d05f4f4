package org.stopband.files.internal.spectrum;

import java.nio.file.Path;
import java.util.Arrays;
import org.stopband.files.FileFormatException;
import org.stopband.files.SpectrumFile;
import org.stopband.files.internal.table.Columns;
import org.stopband.pulse.Spectrum;

/** A measured table as a one-sided power density in a pulse's unit of time. */
public final class MeasuredSpectrum {
  /**
   * What the file's numbers mean, and the unit of time to convert them to.
   *
   * @param amplitude whether the density is per √Hz
   */
  public record Units(
      SpectrumFile.Unit frequency, SpectrumFile.Sides sides, boolean amplitude, UnitOfTime time) {}

  public final double[] omega;
  public final double[] density;
  public final Spectrum spectrum;

  public MeasuredSpectrum(Path file, double[] frequencies, double[] listed, Units units)
      throws FileFormatException {
    requireNotNegative(
        file, "frequency", frequencies, "list only those from 0 up, also for a two-sided density");
    requireNotNegative(
        file,
        "density",
        listed,
        "clip a subtracted background at 0, or " + SpectrumHeader.CONVERT_DECIBELS);
    double radians = FrequencyUnits.radiansPerSecond(units.frequency());
    double perSecond = units.time().perSecond;
    double scale = units.sides() == SpectrumFile.Sides.TWO ? 2 * perSecond : perSecond;
    omega = Arrays.stream(frequencies).map(f -> f * radians / perSecond).toArray();
    density = Arrays.stream(listed).map(x -> scale * x * (units.amplitude() ? x : 1)).toArray();
    try {
      spectrum = Spectrum.tabulated(omega, density).withName(file.toString());
    } catch (IllegalArgumentException refused) {
      throw new FileFormatException(file, String.valueOf(refused.getMessage()));
    }
  }

  /** Before any conversion, so that the message shows the file's own number. */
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

  /** The frequencies and the densities, where nobody has said which they are. */
  public static double[][] usualColumns(Columns table, Units units) throws FileFormatException {
    if (table.header().isEmpty() && table.columnCount() > Math.max(2, table.rowCount())) {
      // This is how NumPy saves [f, S].
      if (table.rowCount() == 2 && table.columnCount() > 3) {
        return new double[][] {table.row(0), table.row(1)};
      }
      throw table.refusal(
          "with %s, the spectrum may lie in rows; transpose it, or %s"
              .formatted(table.size(), SpectrumHeader.NAME_THE_COLUMNS));
    }
    SpectrumHeader.checkOrder(table);
    if (table.columnCount() >= 2) {
      SpectrumHeader.checkUnits(table.file, table.caption(0), table.caption(1), units);
    }
    return new double[][] {table.column(0), table.column(1)};
  }
}
