package org.stopband.cli;

import java.io.PrintStream;
import java.util.Locale;
import org.stopband.dynamics.Progress;

/**
 * Progress on standard error: a bar and its text, as one changing line on a terminal, and ever
 * rarer lines in a log.
 */
final class ProgressLine implements AutoCloseable {
  /** The launcher sets this, since Java cannot ask whether standard error is a terminal. */
  private static final boolean TERMINAL = Boolean.getBoolean("stopband.terminal");

  private static final String ERASE = "\r\033[K";

  // A line that wrapped in a narrow window could not be erased.
  private static final String NO_WRAP = "\033[?7l";
  private static final String WRAP = "\033[?7h";

  private static final int BAR = 16;

  private final PrintStream err;
  private final long began = System.nanoTime();
  private double due;
  private boolean shown;

  ProgressLine(PrintStream err, boolean quiet) {
    this.err = err;
    due = quiet ? Double.POSITIVE_INFINITY : 0;
  }

  /** What starts a message that interrupts the line. */
  static String fresh() {
    return TERMINAL ? ERASE : "";
  }

  void update(Progress progress) {
    double seconds = (System.nanoTime() - began) / 1e9;
    if (seconds < due) {
      return;
    }
    shown = true;
    int filled = (int) (BAR * Math.min(1, progress.fraction()));
    String text =
        String.format(
            Locale.ROOT,
            "%5.1f s  [%s%s]  %s",
            seconds,
            "#".repeat(filled),
            ".".repeat(BAR - filled),
            progress);
    err.print(TERMINAL ? ERASE + NO_WRAP + text + WRAP : text + System.lineSeparator());
    err.flush();
    due = seconds + (TERMINAL ? 0.1 : Math.min(60, 1 + seconds / 4));
  }

  @Override
  public void close() {
    erase();
  }

  /** Makes room for other output. */
  void erase() {
    if (TERMINAL && shown) {
      shown = false;
      err.print(ERASE);
      err.flush();
    }
  }
}
