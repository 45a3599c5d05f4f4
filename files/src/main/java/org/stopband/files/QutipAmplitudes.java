package org.stopband.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.pulse.PlainSegments;
import org.stopband.files.internal.pulse.QutipTable;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.PulseAccess;
import org.stopband.pulse.internal.Segments;

/**
 * The files of QuTiP's {@code save_amps}: a row per segment, with its start time and then the
 * amplitude of each control. They hold neither the operators nor the end time, which a template
 * supplies. No number is rescaled, so the template must use the file's unit of time. Stateless, and
 * so safe on any thread.
 */
public final class QutipAmplitudes {
  private static final String FORMAT = "a file of QuTiP amplitudes";

  /**
   * Whether the first column holds the start times. Without them the steps are equal. Safe to share
   * between threads.
   */
  public enum Times {
    INCLUDED,
    EXCLUDED
  }

  private QutipAmplitudes() {}

  /**
   * The template with the file's steps and amplitudes, which go to its controls in order. The
   * number of columns tells whether there are times. Times that equal steps would give, to QuTiP's
   * six digits, are read as equal steps.
   *
   * @param template the system and the duration, in one segment or in as many as the file has rows
   * @throws FileFormatException if the file does not fit the template, or if its first column
   *     should be a control's but looks like times
   */
  public static PulseSequence read(Path file, PulseSequence template) throws IOException {
    return filled(file, template, null);
  }

  /** The same for a file that is known to have times, or to have none. */
  public static PulseSequence read(Path file, PulseSequence template, Times times)
      throws IOException {
    return filled(file, template, times);
  }

  /**
   * Writes the amplitudes with all their digits. A failure leaves an earlier file whole.
   *
   * @throws IllegalArgumentException if the pulse has no control, an ideal gate or a drift that
   *     changes, or if its steps would not be read back, as unequal ones are not without times
   */
  public static void write(PulseSequence pulse, Path file, Times times) throws IOException {
    Segments segments = PlainSegments.underOneDrift(pulse, FORMAT);
    new QutipTable(segments.durations, segments.amplitudes).write(file, times);
  }

  private static PulseSequence filled(Path file, PulseSequence template, @Nullable Times times)
      throws IOException {
    Segments system = PlainSegments.underOneDrift(template, FORMAT);
    var table = QutipTable.read(file, template.controls(), template.duration(), times);
    int rows = table.steps.length;
    if (system.count() != 1 && system.count() != rows) {
      throw new FileFormatException(
          file,
          "the file has %s row(s), so the template needs that many segments or one, but has %s"
              .formatted(rows, system.count()));
    }
    int[] origins = IntStream.range(0, rows).map(row -> row % system.count()).toArray();
    return PulseAccess.pulse(system.select(origins, table.steps).withAmplitudes(table.amplitudes));
  }
}
