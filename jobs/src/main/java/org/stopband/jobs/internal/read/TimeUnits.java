package org.stopband.jobs.internal.read;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.stopband.jobs.internal.yaml.Entry;

/** The key {@code time_unit}, of a job or of a file that it imports. */
final class TimeUnits {
  private TimeUnits() {}

  static Optional<String> read(Entry parent) {
    return parent
        .get("time_unit")
        .map(
            unit ->
                unit.text("a unit").matches("[µμ]s") ? "us" : unit.choice("s", "ms", "us", "ns"));
  }

  /** Seconds, unless another unit is given. */
  static TimeUnit of(Optional<String> unit) {
    return switch (unit.orElse("s")) {
      case "ms" -> TimeUnit.MILLISECONDS;
      case "us" -> TimeUnit.MICROSECONDS;
      case "ns" -> TimeUnit.NANOSECONDS;
      default -> TimeUnit.SECONDS;
    };
  }
}
