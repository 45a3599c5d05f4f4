package org.stopband.files.internal.pulse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.stopband.files.OpenControls.Coordinates;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.files.internal.table.CsvTables;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Segments;

/** Writes a qubit's Hamiltonian with the names and in the order that Open Controls uses. */
public final class OpenControlsWriter {
  /** A trace below this share of the Hamiltonian is rounding. */
  private static final double ROUNDING = 1e-14;

  private OpenControlsWriter() {}

  public static void write(PulseSequence pulse, Path file, Coordinates coordinates)
      throws IOException {
    if (pulse.dimension() != 2) {
      throw new IllegalArgumentException(
          "Open Controls holds a pulse on 2 levels, but this has " + pulse.dimension());
    }
    Segments segments = PlainSegments.of(pulse, "Open Controls");
    double[][] field = field(segments);
    double[] rates = new double[segments.count()];
    Arrays.setAll(rates, k -> Math.hypot(field[0][k], field[1][k]));
    double maximum = Arrays.stream(rates).reduce(0, Math::max);
    Map<String, double[]> columns = new TreeMap<>();
    if (coordinates == Coordinates.CARTESIAN) {
      columns.put(OpenControlsReader.X, fractions(field[0], maximum));
      columns.put(OpenControlsReader.Y, fractions(field[1], maximum));
    } else {
      double[] angles = new double[rates.length];
      Arrays.setAll(angles, k -> Math.atan2(field[1][k], field[0][k]));
      columns.put(OpenControlsReader.RATE + "s", fractions(rates, maximum));
      columns.put(OpenControlsReader.ANGLE + "s", angles);
    }
    columns.put(OpenControlsReader.DETUNING, field[2]);
    columns.put(OpenControlsReader.DURATION, segments.durations);
    columns.put(OpenControlsReader.MAXIMUM, Arrays.stream(rates).map(rate -> maximum).toArray());
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      AtomicFiles.write(file, out -> writeJson(columns, out));
    } else {
      CsvTables.write(file, List.copyOf(columns.keySet()), List.copyOf(columns.values()));
    }
  }

  /** The x, y and z of H = (x X + y Y + z Z)/2, by segment. */
  private static double[][] field(Segments segments) {
    double[][] field = new double[3][segments.count()];
    for (int k = 0; k < segments.count(); k++) {
      ComplexMatrix hamiltonian = segments.hamiltonian(k);
      field[0][k] = 2 * hamiltonian.re[2] + 0.0;
      field[1][k] = 2 * hamiltonian.im[2] + 0.0;
      field[2][k] = hamiltonian.re[0] - hamiltonian.re[3];
      double trace = hamiltonian.re[0] + hamiltonian.re[3];
      double size = Math.hypot(Math.hypot(field[0][k], field[1][k]), field[2][k]);
      if (!Double.isFinite(size) || Math.abs(trace) > ROUNDING * size) {
        throw new IllegalArgumentException(
            "Open Controls holds finite terms along X, Y and Z alone, but on segment %s these have the size %s and the trace is %s; make the drift and the controls traceless, which changes only a global phase"
                .formatted(k, size, trace));
      }
    }
    return field;
  }

  private static double[] fractions(double[] rates, double maximum) {
    return Arrays.stream(rates).map(rate -> maximum == 0 ? 0 : rate / maximum).toArray();
  }

  private static void writeJson(Map<String, double[]> columns, OutputStream out)
      throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      for (Map.Entry<String, double[]> column : columns.entrySet()) {
        double[] values = column.getValue();
        json.writeFieldName(column.getKey());
        if (column.getKey().equals(OpenControlsReader.MAXIMUM)) {
          json.writeNumber(values[0]);
        } else {
          json.writeArray(values, 0, values.length);
        }
      }
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }
}
