package org.stopband.jobs.internal.document;

import java.util.List;
import java.util.Optional;
import org.stopband.files.internal.spectrum.UnitOfTime;
import org.stopband.files.internal.spectrum.UnitWords;
import org.stopband.files.internal.table.Caption;
import org.stopband.jobs.internal.yaml.Entry;

/** A column is never rescaled, so the unit that its file gives it must be the job's. */
public final class ColumnUnits {
  private ColumnUnits() {}

  static void requireTimeUnit(Entry entry, Values values) {
    UnitOfTime time = values.scope().timeUnit().orElse(null);
    if (time == null || !DataFiles.namesFile(entry)) {
      return;
    }
    Optional<String> other =
        UnitWords.timeUnit(values.files().caption(entry)).filter(unit -> !unit.equals(time.symbol));
    if (other.isPresent()) {
      throw entry.error(
          "the file gives these times in %s, but the job's time_unit is %s, and a column is never rescaled; make the two agree"
              .formatted(other.get(), time.symbol));
    }
  }

  /**
   * Refuses a column of a spectrum's table that is a logarithm, or as a frequency has another unit
   * than ω.
   */
  public static void requireUnconverted(Entry entry, Values values, boolean isFrequency) {
    if (!DataFiles.namesFile(entry)) {
      return;
    }
    Caption caption = values.files().caption(entry);
    Optional<String> unit =
        isFrequency
            ? UnitWords.frequencyUnit(caption)
                .filter(given -> !given.startsWith("rad") || !fitsTimeUnit(given, values))
            : UnitWords.nonlinearDensity(caption);
    if (unit.isPresent()) {
      throw entry.error(
          "the file gives this column as %s, but a table is never converted; write the spectrum as {file, frequency, sided}"
              .formatted(unit.get()));
    }
  }

  /** Whether a unit such as MHz or rad/µs counts per unit of the job's time, if it has one. */
  public static boolean fitsTimeUnit(String frequency, Values values) {
    return values
        .scope()
        .timeUnit()
        .map(
            time -> {
              String hertz =
                  List.of("Hz", "kHz", "MHz", "GHz")
                      .get((int) Math.round(Math.log10(time.perSecond) / 3));
              return frequency.equalsIgnoreCase(hertz)
                  || frequency.replaceAll("[uμ]", "µ").equalsIgnoreCase("rad/" + time.symbol);
            })
        .orElse(true);
  }
}
