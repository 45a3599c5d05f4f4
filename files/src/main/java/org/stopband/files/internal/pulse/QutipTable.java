package org.stopband.files.internal.pulse;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.files.FileFormatException;
import org.stopband.files.QutipAmplitudes.Times;
import org.stopband.files.internal.AtomicFiles;
import org.stopband.files.internal.detect.DataFile;
import org.stopband.files.internal.table.Columns;
import org.stopband.kernels.RunningSum;

/** The steps and the amplitudes in a file of QuTiP's {@code save_amps}. */
public final class QutipTable {
  /** Six digits move a time by 5e-6 of itself at most, and the duration may be rounded alike. */
  private static final double SIX_DIGITS = 1.01e-5;

  private static final double ROUNDING = 1e-14;

  public final double[] steps;

  /** By control, then by segment. */
  public final double[][] amplitudes;

  public QutipTable(double[] steps, double[][] amplitudes) {
    this.steps = steps;
    this.amplitudes = amplitudes;
  }

  /** Without {@code times}, the number of columns decides, unless the first belies it. */
  public static QutipTable read(
      Path file, List<String> names, double duration, @Nullable Times times) throws IOException {
    if (!(duration > 0)) {
      throw new IllegalArgumentException("the duration must be positive, but is " + duration);
    }
    Columns table = DataFile.open(file).table(null);
    var labels = new RowLabels(table);
    int controls = names.size();
    int index = hasIndex(table, labels, names, times) ? 1 : 0;
    boolean timed = isTimed(table, index, controls, times);
    int first = table.columnCount() - controls;
    requireOrder(table, first, names);
    int firstRow = firstRow(table, labels, timed);
    double[] starts = column(table, index, firstRow);
    if (times == null && index == 0) {
      requireNoCount(table, labels, names, firstRow, timed, duration);
    }
    if (timed) {
      requireTimes(table, starts, duration);
    } else if (times == null && areTimes(starts) && starts[starts.length - 1] < duration) {
      throw table.refusal(
          "the first column looks like times, which would leave %s column(s) for %s control(s); if it is an amplitude, say so with times: excluded (in Java, Times.EXCLUDED)"
              .formatted(controls - 1, controls));
    }
    double[][] amplitudes = new double[controls][];
    for (int control = 0; control < controls; control++) {
      amplitudes[control] = column(table, first + control, firstRow);
    }
    return new QutipTable(
        timed ? steps(starts, duration) : equalSteps(starts.length, duration), amplitudes);
  }

  /** Refuses a number of columns, beside an index, that does not fit the controls. */
  private static boolean isTimed(Columns table, int index, int controls, @Nullable Times times)
      throws FileFormatException {
    int columns = table.columnCount() - index;
    boolean timed = times == null ? columns > controls : times == Times.INCLUDED;
    if (columns != controls + (timed ? 1 : 0)) {
      throw table.refusal(
          "the file has %s column(s)%s; for %s control(s), expected %s with times and %s without"
              .formatted(
                  columns,
                  index == 1 ? " after the one that counts the rows" : "",
                  controls,
                  controls + 1,
                  controls));
    }
    return timed;
  }

  private static double[] column(Columns table, int index, int firstRow)
      throws FileFormatException {
    return Arrays.copyOfRange(table.column(index), firstRow, table.rowCount());
  }

  /** A count of the rows is skipped if its name, or the stated times, leave it no other meaning. */
  private static boolean hasIndex(
      Columns table, RowLabels labels, List<String> names, @Nullable Times times)
      throws FileFormatException {
    if (table.columnCount() < 2
        || !labels.countsRows(0)
        || labels.namesTimes()
        || namesAControl(labels, names)) {
      return false;
    }
    if (times == null) {
      return labels.namesAnIndex();
    }
    int spare = table.columnCount() - names.size() - (times == Times.INCLUDED ? 1 : 0);
    return spare == 1 && !labels.isAsSaved();
  }

  private static boolean namesAControl(RowLabels labels, List<String> names) {
    return names.stream().anyMatch(name -> name.equals(labels.firstName()));
  }

  /** 1 after pandas' header 0, 1, …. With times it shows itself, as the next row starts at 0. */
  private static int firstRow(Columns table, RowLabels labels, boolean timed)
      throws FileFormatException {
    if (!labels.mayStartWithHeader()) {
      return 0;
    }
    if (!timed) {
      throw table.refusal(
          "the first row counts the columns from 0, so it could be pandas' header or a segment; remove it if it is a header, and else put the controls' names above it");
    }
    return table.column(0)[1] == 0 ? 1 : 0;
  }

  /**
   * Refuses a first column that counts the rows, where taking it for an index gives another pulse.
   */
  private static void requireNoCount(
      Columns table,
      RowLabels labels,
      List<String> names,
      int firstRow,
      boolean timed,
      double duration)
      throws FileFormatException {
    int rows = table.rowCount() - firstRow;
    if (!labels.countsRows(firstRow)
        || labels.isAsSaved()
        || labels.namesTimes()
        || namesAControl(labels, names)) {
      return;
    }
    if (timed && rows > 1 && (duration != rows || table.column(0)[firstRow] != 0)) {
      throw table.refusal(
          "the first column counts the rows, so it could be an index or the start times; for an index say times: excluded, and for times say times: included (in Java, Times.EXCLUDED or INCLUDED)");
    }
    if (!timed && rows > 2) {
      throw table.refusal(
          "the first column counts the rows, so a control may be missing; if it is an amplitude, say so with times: excluded (in Java, Times.EXCLUDED)");
    }
  }

  /** QuTiP writes no header, but one that was added must not contradict the order. */
  private static void requireOrder(Columns table, int first, List<String> names)
      throws FileFormatException {
    for (int k = 0; k < names.size(); k++) {
      int named = table.header().indexOf(names.get(k));
      if (named >= 0 && named != first + k) {
        throw table.refusal(
            "the columns fill the controls %s in order, but the header is %s; reorder the controls"
                .formatted(Columns.listed(names), Columns.listed(table.header())));
      }
    }
  }

  private static void requireTimes(Columns table, double[] starts, double duration)
      throws FileFormatException {
    if (!areTimes(starts)) {
      throw table.refusal(
          "there is one column more than there are controls, so the first must be the start times, but it does not ascend from 0; is a control missing?");
    }
    double last = starts[starts.length - 1];
    if (last >= duration) {
      throw table.refusal(
          "the last segment starts at %s, so the duration must be longer than that, but is %s"
              .formatted(last, duration));
    }
  }

  private static boolean areTimes(double[] starts) {
    return starts[0] == 0
        && IntStream.range(1, starts.length).allMatch(k -> starts[k] >= starts[k - 1])
        && (starts.length == 1 || starts[starts.length - 1] > 0);
  }

  private static double[] equalSteps(int count, double duration) {
    double[] steps = new double[count];
    Arrays.fill(steps, duration / count);
    return steps;
  }

  /** Equal steps if the times allow it, to the digits that they have; else all but the last. */
  private static double[] steps(double[] starts, double duration) {
    int count = starts.length;
    double tolerance =
        Arrays.stream(starts).allMatch(QutipTable::hasSixDigits) ? SIX_DIGITS : ROUNDING;
    if (areMultiples(starts, duration / count, tolerance)) {
      return equalSteps(count, duration);
    }
    double[] steps = new double[count];
    double last = starts[count - 1];
    boolean even = areMultiples(starts, last / (count - 1), tolerance);
    for (int k = 0; k < count - 1; k++) {
      steps[k] = even ? last / (count - 1) : starts[k + 1] - starts[k];
    }
    steps[count - 1] = duration - last;
    return steps;
  }

  private static boolean hasSixDigits(double time) {
    double digits = time / Math.pow(10, Math.floor(Math.log10(time)) - 5);
    return time == 0 || Math.abs(digits - Math.rint(digits)) <= ROUNDING * digits;
  }

  private static boolean areMultiples(double[] starts, double step, double tolerance) {
    return IntStream.range(0, starts.length)
        .allMatch(k -> Math.abs(starts[k] - k * step) <= tolerance * starts[k]);
  }

  /** Refuses steps that reading would not give back. */
  public void write(Path file, Times times) throws IOException {
    double[] edges = RunningSum.partialSums(steps);
    double duration = edges[steps.length];
    double[] starts = Arrays.copyOf(edges, steps.length);
    boolean timed = times == Times.INCLUDED;
    if (!(duration > 0) || (timed && !(areTimes(starts) && starts[steps.length - 1] < duration))) {
      throw new IllegalArgumentException(
          "QuTiP's start times cannot show the segments of zero length at the ends of this pulse; leave them out");
    }
    double[] back = timed ? steps(starts, duration) : equalSteps(steps.length, duration);
    for (int k = 0; k < steps.length; k++) {
      if (Math.abs(back[k] - steps[k]) > 4 * ROUNDING * (timed ? duration : steps[k])) {
        String cause =
            timed
                ? ", because times of six digits pass for equal steps; make the steps equal"
                : "; unequal steps need the times included";
        throw new IllegalArgumentException(
            "segment %s lasts %s, but would be read back as %s%s"
                .formatted(k, steps[k], back[k], cause));
      }
    }
    AtomicFiles.write(
        file,
        out -> {
          for (int k = 0; k < steps.length; k++) {
            var row = new StringJoiner("\t", timed ? starts[k] + "\t" : "", "\n");
            for (double[] series : amplitudes) {
              row.add(Double.toString(series[k]));
            }
            out.write(row.toString().getBytes(US_ASCII));
          }
        });
  }
}
