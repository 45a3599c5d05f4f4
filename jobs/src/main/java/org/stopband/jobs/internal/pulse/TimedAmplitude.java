package org.stopband.jobs.internal.pulse;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.stopband.jobs.internal.document.Values;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.PulseSequence;

/** A control's amplitude in one listed pulse, where the job writes it as an expression in t. */
public record TimedAmplitude(String control, Entry entry, PulseSequence pulse) {
  public DoubleUnaryOperator function(Values values) {
    return values.function(entry, "a series", List.of("t"))::at;
  }
}
