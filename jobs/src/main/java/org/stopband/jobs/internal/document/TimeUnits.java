package org.stopband.jobs.internal.document;

import java.util.Optional;
import org.stopband.files.internal.spectrum.UnitOfTime;
import org.stopband.jobs.internal.yaml.Entry;

/** The key {@code time_unit}, of a job or of a file that it imports. */
public final class TimeUnits {
  private TimeUnits() {}

  public static Optional<String> read(Entry parent) {
    return parent
        .get("time_unit")
        .map(
            unit ->
                unit.text("a unit").matches("[µμ]s") ? "us" : unit.choice("s", "ms", "us", "ns"));
  }

  /** Seconds, unless another unit is given. */
  public static UnitOfTime of(Optional<String> unit) {
    return unit.map(UnitOfTime::of).orElse(UnitOfTime.SECOND);
  }
}
