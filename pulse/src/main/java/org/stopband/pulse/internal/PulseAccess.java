package org.stopband.pulse.internal;

import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stopband.pulse.PulseSequence;

/** Gives other modules the inside of a {@link PulseSequence}, without a public method on it. */
public final class PulseAccess {
  /** Supplied by {@link PulseSequence}. */
  public record Bridge(
      Function<PulseSequence, Structure> structure,
      Function<PulseSequence, SequenceSize> size,
      Function<Structure, PulseSequence> pulse) {}

  private static volatile @Nullable Bridge bridge;

  private PulseAccess() {}

  /** Called once, when {@link PulseSequence} is initialised. */
  public static void install(Bridge implementation) {
    bridge = implementation;
  }

  public static Structure structure(PulseSequence pulse) {
    return bridge().structure.apply(pulse);
  }

  static SequenceSize size(PulseSequence pulse) {
    return bridge().size.apply(pulse);
  }

  /** The segments of all parts together, which is the most that flattening can give. */
  public static long segmentBound(PulseSequence pulse) {
    return size(pulse).segments();
  }

  public static PulseSequence pulse(Structure structure) {
    return bridge().pulse.apply(structure);
  }

  /** A structure that is read from a file may come before any use of {@link PulseSequence}. */
  private static Bridge bridge() {
    if (bridge == null) {
      try {
        MethodHandles.lookup().ensureInitialized(PulseSequence.class);
      } catch (IllegalAccessException impossible) {
        throw new LinkageError("PulseSequence must be public", impossible);
      }
    }
    return Objects.requireNonNull(bridge);
  }
}
