package org.stopband.files.internal.pulse;

import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.Flattening;
import org.stopband.pulse.internal.Segments;

/** Flattens a pulse for the formats of other packages, and refuses what they would lose. */
public final class PlainSegments {
  private PlainSegments() {}

  /** The segments of a pulse without ideal gates. */
  static Segments of(PulseSequence pulse, String format) {
    Segments segments = Flattening.of(pulse);
    for (int k = 0; k < segments.count(); k++) {
      if (segments.gate(k) != null) {
        throw new IllegalArgumentException(
            format + " cannot hold an ideal gate, but segment " + k + " is one; give it a length");
      }
    }
    return segments;
  }

  /** The same, where only the amplitudes of at least one control may change the Hamiltonian. */
  public static Segments underOneDrift(PulseSequence pulse, String format) {
    if (pulse.controls().isEmpty()) {
      throw new IllegalArgumentException(format + " needs a control, but the pulse has none");
    }
    if (!pulse.termNames().isEmpty()) {
      throw new IllegalArgumentException(
          "%s cannot hold the term '%s'; make it a control whose amplitudes are its coefficients"
              .formatted(format, pulse.termNames().get(0)));
    }
    Segments segments = of(pulse, format);
    for (int k = 1; k < segments.count(); k++) {
      if (segments.drifts.get(k).plus(-1, segments.drifts.get(0)).largestPart() != 0) {
        throw new IllegalArgumentException(
            "%s cannot hold a drift that changes, as it does on segment %s; make that term a control"
                .formatted(format, k));
      }
    }
    return segments;
  }
}
