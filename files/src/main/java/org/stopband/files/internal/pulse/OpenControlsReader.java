package org.stopband.files.internal.pulse;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.stopband.files.FileFormatException;
import org.stopband.files.internal.ChunkedText;
import org.stopband.files.internal.TextFiles;
import org.stopband.files.internal.table.CellText;
import org.stopband.files.internal.table.Columns;
import org.stopband.files.internal.table.TextTable;
import org.stopband.pulse.PulseSequence;
import org.stopband.quantum.Pauli;

/** Reads an Open Controls file by the names of its columns, whose order and plurals vary. */
public final class OpenControlsReader {
  static final String X = "amplitude_x";
  static final String Y = "amplitude_y";
  static final String RATE = "rabi_rate";
  static final String ANGLE = "azimuthal_angle";
  static final String DETUNING = "detuning";
  static final String DURATION = "duration";
  static final String MAXIMUM = "maximum_rabi_rate";

  /** Fractions that were rounded for print may pass 1 by a little. */
  private static final double LARGEST_FRACTION = 1.01;

  private final Path file;
  private final Map<String, double[]> columns = new HashMap<>();

  private OpenControlsReader(Path file) {
    this.file = file;
  }

  public static PulseSequence read(Path file) throws IOException {
    return TextFiles.withinHeap(file, new OpenControlsReader(file)::read);
  }

  private PulseSequence read() throws IOException {
    ChunkedText text = TextFiles.readChunks(file);
    List<String> names;
    if (JsonColumns.isObject(text)) {
      var json = JsonColumns.read(file, text, name -> isColumn(plain(name)));
      names = json.names;
      for (Map.Entry<String, double[]> column : json.columns.entrySet()) {
        add(column.getKey(), column.getValue());
      }
    } else {
      var table = new TextTable(file, text, true);
      names = table.header();
      for (int index : table.indicesOf(name -> isColumn(plain(name)))) {
        requirePlainUnit(names.get(index), table.unit(index));
        add(names.get(index), table.realsOrNaN(index));
      }
    }
    return pulse(names);
  }

  /** A name in the singular and in lower case, with underscores between its words. */
  private static String plain(String name) {
    return CellText.trim(name)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[-\\s\\p{Zs}]+", "_")
        .replaceAll("s(?=_|$)", "");
  }

  private static boolean isColumn(String name) {
    return List.of(X, Y, RATE, ANGLE, DETUNING, DURATION, MAXIMUM).contains(name);
  }

  private void requirePlainUnit(String name, String unit) throws FileFormatException {
    if (!unit.replaceAll("[()\\[\\]\\s]", "").matches("|-|1|s|rad|rad/s|1/s")) {
      throw new FileFormatException(
          file,
          "%s is in %s, but Open Controls has seconds, radians and rad/s; convert it, and remove the row of units"
              .formatted(name, CellText.show(unit)));
    }
  }

  private void add(String name, double[] values) throws FileFormatException {
    if (columns.put(plain(name), values) != null) {
      throw new FileFormatException(file, plain(name) + " is given twice; keep one");
    }
  }

  private PulseSequence pulse(List<String> names) throws FileFormatException {
    boolean cartesian = columns.containsKey(X) || columns.containsKey(Y);
    requireColumns(cartesian, names);
    int count = columns.getOrDefault(DURATION, new double[0]).length;
    double[] durations = column(DURATION, count);
    double[] detuning = column(DETUNING, count);
    double[] maximum = column(MAXIMUM, count);
    double[] first = column(cartesian ? X : RATE, count);
    double[] second = column(cartesian ? Y : ANGLE, count);
    requireFractions(first, cartesian ? second : new double[count], maximum, cartesian);
    double[] x = new double[count];
    double[] y = new double[count];
    for (int k = 0; k < count; k++) {
      require(durations[k] >= 0, DURATION, k, durations[k], "a number that is not negative");
      require(maximum[k] >= 0, MAXIMUM, k, maximum[k], "a number that is not negative");
      require(!Double.isNaN(detuning[k]), DETUNING, k, detuning[k], "a number");
      // Without any drive the package divides 0 by 0.
      if (maximum[k] > 0) {
        double rate = rate(cartesian ? X : RATE, k, first[k], maximum[k]);
        require(cartesian || !Double.isNaN(second[k]), ANGLE, k, second[k], "a number");
        x[k] = cartesian ? rate : rate * Math.cos(second[k]);
        y[k] = cartesian ? rate(Y, k, second[k], maximum[k]) : rate * Math.sin(second[k]);
      }
    }
    try {
      return PulseSequence.builder()
          .durations(durations)
          .control("x", Pauli.X.times(0.5), x)
          .control("y", Pauli.Y.times(0.5), y)
          .control("z", Pauli.Z.times(0.5), detuning)
          .build();
    } catch (IllegalArgumentException refused) {
      throw new FileFormatException(file, String.valueOf(refused.getMessage()));
    }
  }

  private void requireColumns(boolean cartesian, List<String> names) throws FileFormatException {
    if (cartesian && (columns.containsKey(RATE) || columns.containsKey(ANGLE))) {
      throw new FileFormatException(
          file, "the drive is given in both Cartesian and cylindrical coordinates; keep one pair");
    }
    for (String name :
        List.of(cartesian ? X : RATE, cartesian ? Y : ANGLE, DETUNING, DURATION, MAXIMUM)) {
      if (!columns.containsKey(name)) {
        throw new FileFormatException(
            file,
            "%s is missing; Open Controls lists amplitude_x and amplitude_y, or rabi_rates and azimuthal_angles, and detuning, duration and maximum_rabi_rate, but this has %s"
                .formatted(name, names.isEmpty() ? "no header" : Columns.listed(names)));
      }
    }
  }

  /**
   * The largest of fractions is 1, and the largest of absolute rates is the maximum. Each is
   * compared to the digits that it was printed with.
   */
  private void requireFractions(double[] x, double[] y, double[] maximum, boolean cartesian)
      throws FileFormatException {
    int peak =
        IntStream.range(0, x.length)
            .filter(k -> maximum[k] > 0)
            .reduce((a, b) -> Math.hypot(x[b], y[b]) > Math.hypot(x[a], y[a]) ? b : a)
            .orElse(0);
    double largest = Math.hypot(x[peak], y[peak]);
    if (!(largest > 0 && maximum[peak] > 0) || maximum[peak] == 1) {
      return;
    }
    double doubt =
        Math.abs(x[peak]) / largest * rounding(x[peak], 2)
            + Math.abs(y[peak]) / largest * rounding(y[peak], 2);
    if (Math.abs(largest - maximum[peak]) <= doubt + rounding(maximum[peak], 3)
        && Math.abs(largest - 1) > doubt) {
      throw new FileFormatException(
          file,
          ("%s should be a fraction of %s, but reaches just that rate, %s, as the absolute amplitudes of Open Controls up to 4.7 do;"
                  + " if it is absolute, set %2$s to 1, and if not, multiply it by that rate first")
              .formatted(
                  cartesian ? "the drive in " + X + " and " + Y : RATE, MAXIMUM, maximum[peak]));
    }
  }

  /** Half a unit of a number's last digit. It is taken to have from {@code fewest} to 12 digits. */
  private static double rounding(double value, int fewest) {
    BigDecimal digits = new BigDecimal(value).round(new MathContext(12)).stripTrailingZeros();
    return 0.5
        * Math.pow(10, digits.precision() - digits.scale() - Math.max(fewest, digits.precision()));
  }

  /** JSON gives the maximum once. */
  private double[] column(String name, int count) throws FileFormatException {
    double[] values = columns.getOrDefault(name, new double[0]);
    if (name.equals(MAXIMUM) && values.length == 1) {
      double[] repeated = new double[count];
      Arrays.fill(repeated, values[0]);
      return repeated;
    }
    if (values.length != count || count == 0) {
      throw new FileFormatException(
          file,
          "%s has %s value(s); expected %s"
              .formatted(
                  name, values.length, count == 0 ? "at least 1" : count + ", as duration has"));
    }
    return values;
  }

  private double rate(String name, int segment, double fraction, double maximum)
      throws FileFormatException {
    // Under a maximum of 1, a rate and its fraction are the same.
    boolean sound = Math.abs(fraction) <= (maximum == 1 ? Double.MAX_VALUE : LARGEST_FRACTION);
    require(sound, name, segment, fraction, "a fraction of " + MAXIMUM + ", of size 1 at most");
    return fraction * maximum;
  }

  private void require(boolean sound, String name, int segment, double value, String expected)
      throws FileFormatException {
    if (!sound) {
      throw new FileFormatException(
          file,
          name + " is " + value + " on segment " + segment + " (from 0); expected " + expected);
    }
  }
}
