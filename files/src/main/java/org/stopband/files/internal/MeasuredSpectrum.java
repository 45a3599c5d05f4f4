package org.stopband.files.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.stopband.files.FileFormatException;
import org.stopband.files.SpectrumFile;
import org.stopband.pulse.Spectrum;

/** A measured table as a one-sided power density in a pulse's unit of time. */
public final class MeasuredSpectrum {
  private static final Pattern FREQUENCY = Pattern.compile("(?i)^\\s*(freq|omega|f\\b)");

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
    double radians =
        switch (units.frequency()) {
          case HZ -> 2 * Math.PI;
          case KHZ -> 2e3 * Math.PI;
          case MHZ -> 2e6 * Math.PI;
          case GHZ -> 2e9 * Math.PI;
          case RAD_PER_S -> 1;
        };
    double perSecond = units.time().perSecond;
    double scale = units.sides() == SpectrumFile.Sides.TWO ? 2 * perSecond : perSecond;
    omega = Arrays.stream(frequencies).map(f -> f * radians / perSecond).toArray();
    // A negative amplitude keeps its sign, and so is refused.
    density =
        Arrays.stream(listed).map(x -> scale * x * (units.amplitude() ? Math.abs(x) : 1)).toArray();
    try {
      spectrum = Spectrum.tabulated(omega, density).withName(file.toString());
    } catch (IllegalArgumentException refused) {
      throw new FileFormatException(file, String.valueOf(refused.getMessage()));
    }
  }

  /** The frequencies and the densities, where nobody has said which they are. */
  public static double[][] usualColumns(Columns table) throws FileFormatException {
    List<String> names = table.header();
    String fix = "add columns: [frequency, density], each a name or an index from 0";
    if (names.isEmpty() && table.columnCount() > Math.max(2, table.rowCount())) {
      // This is how NumPy saves [f, S].
      if (table.rowCount() == 2 && table.columnCount() > 3) {
        return new double[][] {table.row(0), table.row(1)};
      }
      throw table.refusal(
          "with " + table.size() + ", the spectrum may lie in rows; transpose it, or " + fix);
    }
    // Another order, or a column that numbers the rows, would be misread without a sign.
    int frequency =
        names.stream().map(name -> FREQUENCY.matcher(name).find()).toList().indexOf(true);
    if (frequency > 0 || (names.size() > 2 && names.get(0).isEmpty())) {
      throw table.refusal(
          "the header "
              + Columns.listed(names)
              + " suggests that the frequency is not first; "
              + fix);
    }
    return new double[][] {table.column(0), table.column(1)};
  }
}
