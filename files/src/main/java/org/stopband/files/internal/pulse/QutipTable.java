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
    int controls = names.size();
    int first = table.columnCount() - controls;
    if (times == null ? first != 0 && first != 1 : first != (times == Times.INCLUDED ? 1 : 0)) {
      throw table.refusal(
          "the file has %s column(s); for %s control(s), expected %s with times and %s without"
              .formatted(table.columnCount(), controls, controls + 1, controls));
    }
    requireOrder(table, first, names);
    double[] starts = table.column(0);
    if (first == 1) {
      requireTimes(table, starts, duration);
    } else if (times == null && areTimes(starts) && starts[starts.length - 1] < duration) {
      throw table.refusal(
          "the first column looks like times, which would leave %s column(s) for %s control(s); if it is an amplitude, say so with times: excluded (in Java, Times.EXCLUDED)"
              .formatted(controls - 1, controls));
    }
    double[][] amplitudes = new double[controls][];
    for (int control = 0; control < controls; control++) {
      amplitudes[control] = table.column(first + control);
    }
    return new QutipTable(
        first == 1 ? steps(starts, duration) : equalSteps(starts.length, duration), amplitudes);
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
