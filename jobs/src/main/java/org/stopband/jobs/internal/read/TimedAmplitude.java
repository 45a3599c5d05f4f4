package org.stopband.jobs.internal.read;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.stopband.jobs.internal.expression.RealFunction;
import org.stopband.jobs.internal.yaml.Entry;
import org.stopband.pulse.PulseSequence;

/** A control's amplitude in one listed pulse, where the job writes it as an expression in t. */
record TimedAmplitude(String control, Entry entry, PulseSequence pulse) {
  DoubleUnaryOperator function(Values values) {
    RealFunction function = values.function(entry, "a series", List.of("t"));
    return time -> function.value(new double[] {time});
  }
}
