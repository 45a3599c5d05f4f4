package org.stopband.pulse.internal.sequences;

import java.util.HashMap;
import java.util.Map;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.sequences.Drive;
import org.stopband.quantum.internal.Arguments;

/** The π pulses of one decoupling sequence, and the waits that keep their centres in place. */
public final class PulseSpacing {
  /** Pulses that touch may overlap by this fraction of their length, through rounding. */
  private static final double SLACK = 1e-12;

  private final Drive drive;
  private final double duration;
  private final long count;
  private final double length;
  private final Map<Double, PulseSequence> pulses = new HashMap<>();

  /** For {@code count} pulses in all, one of which has this phase. */
  public PulseSpacing(Drive drive, double duration, long count, double phase) {
    this.drive = drive;
    this.duration = Arguments.notNegative("the duration", duration);
    this.count = count;
    length = pulse(phase).duration();
  }

  /** The π pulse of a phase, made once. */
  public PulseSequence pulse(double phase) {
    return pulses.computeIfAbsent(phase, key -> drive.rotation(Math.PI, key));
  }

  /**
   * A wait before pulse {@code next}, or before the end if there is no such pulse.
   *
   * @param fraction of the whole duration, were the pulses ideal
   * @param taken how many pulse lengths of it the pulses on either side take
   */
  public PulseSequence waitBefore(long next, double fraction, double taken) {
    double room = fraction * duration;
    double needed = taken * length;
    if (room < needed * (1 - SLACK)) {
      throw new IllegalArgumentException(
          "%s: with π pulses of length %s this needs a duration of at least %s, but has %s"
              .formatted(overlap(next), length, needed / fraction, duration));
    }
    return drive.idle(Math.max(0, room - needed));
  }

  private String overlap(long next) {
    if (next == 0) {
      return "pulse 0 overlaps the start";
    }
    return next == count
        ? "pulse " + (next - 1) + " overlaps the end"
        : "pulses " + (next - 1) + " and " + next + " overlap";
  }
}
