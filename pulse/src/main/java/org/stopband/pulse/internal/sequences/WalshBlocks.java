package org.stopband.pulse.internal.sequences;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.sequences.Drive;

/**
 * Builds a Walsh sequence by halving. A block of level j lasts τ/2ʲ. Its halves have the same
 * switching function up to a sign, so a pulse stands between them if the bits of the index from j
 * upward have odd parity. Blocks differ only in whether pulses cut into their ends.
 */
public final class WalshBlocks {
  private record Block(int level, boolean afterPulse, boolean beforePulse) {}

  private final long index;
  private final PulseSpacing spacing;
  private final Map<Block, PulseSequence> built = new HashMap<>();

  public WalshBlocks(Drive drive, long index, double duration) {
    this.index = index;
    spacing = new PulseSpacing(drive, duration, pulsesIn(0), 0);
  }

  public PulseSequence whole() {
    return shared(new Block(0, false, false), 0);
  }

  private PulseSequence shared(Block block, long pulsesBefore) {
    PulseSequence sequence = built.get(block);
    if (sequence == null) {
      sequence = build(block, pulsesBefore);
      built.put(block, sequence);
    }
    return sequence;
  }

  private PulseSequence build(Block block, long pulsesBefore) {
    if (index >> block.level == 0) {
      double taken = (block.afterPulse ? 0.5 : 0) + (block.beforePulse ? 0.5 : 0);
      return spacing.waitBefore(pulsesBefore, Math.scalb(1.0, -block.level), taken);
    }
    int finer = block.level + 1;
    boolean flips = pulsesAtCentre(block.level) == 1;
    List<PulseSequence> parts = new ArrayList<>();
    parts.add(shared(new Block(finer, block.afterPulse, flips), pulsesBefore));
    if (flips) {
      parts.add(spacing.pulse(0));
    }
    parts.add(
        shared(
            new Block(finer, flips, block.beforePulse),
            pulsesBefore + pulsesIn(finer) + pulsesAtCentre(block.level)));
    return PulseSequence.concatenate(parts);
  }

  private int pulsesAtCentre(int level) {
    return Long.bitCount(index >> level) % 2;
  }

  private long pulsesIn(int level) {
    return index >> level == 0 ? 0 : 2 * pulsesIn(level + 1) + pulsesAtCentre(level);
  }
}
