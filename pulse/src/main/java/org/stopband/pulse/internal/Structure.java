package org.stopband.pulse.internal;

import java.util.List;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.register.Placement;

/** What a pulse sequence is made of. */
public sealed interface Structure
    permits Segments, Structure.Concatenation, Structure.Repetition, Structure.SideBySide {
  /** The space and the named operators. */
  Terms terms();

  /** The same thing under other terms, which differ at most in their subspace. */
  Structure withTerms(Terms terms);

  /** The sequences that this one was built from. */
  List<PulseSequence> children();

  /**
   * Parts one after the other, earliest first.
   *
   * @param chained whether {@code then} made it, so that a first part of the same kind continues
   *     the list
   */
  record Concatenation(Terms terms, List<PulseSequence> children, boolean chained)
      implements Structure {
    @Override
    public Structure withTerms(Terms other) {
      return new Concatenation(other, children, chained);
    }
  }

  /** Parts of equal duration on different subsystems. */
  record SideBySide(Terms terms, List<Placement> placements) implements Structure {
    @Override
    public Structure withTerms(Terms other) {
      return new SideBySide(other, placements);
    }

    @Override
    public List<PulseSequence> children() {
      return placements.stream().map(Placement::pulse).toList();
    }
  }

  /** One part, {@code count} times over. */
  record Repetition(Terms terms, PulseSequence part, long count) implements Structure {
    @Override
    public Structure withTerms(Terms other) {
      return new Repetition(other, part, count);
    }

    @Override
    public List<PulseSequence> children() {
      return List.of(part);
    }
  }
}
