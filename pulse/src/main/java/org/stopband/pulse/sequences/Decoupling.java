package org.stopband.pulse.sequences;

import static java.lang.Math.PI;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.stopband.pulse.PulseSequence;
import org.stopband.pulse.internal.sequences.PulseSpacing;
import org.stopband.pulse.internal.sequences.WalshBlocks;
import org.stopband.quantum.internal.Arguments;

/**
 * Dynamical decoupling with the π pulses of a {@link Drive}. The duration τ includes the pulses,
 * whose centres lie at the times given below. Pulses that would overlap are refused, and named by
 * their index from 0. No sequence has π/2 pulses at its ends.
 *
 * <p>Periodic sequences are repetitions, and CDD and Walsh sequences share their levels, so up to
 * 10¹² pulses or cycles cost next to nothing. UDD and QDD list theirs, up to 10⁶.
 *
 * <p>Durations are in the drive's unit of time. Stateless, so any thread may call it.
 *
 * <pre>{@code
 * var train = Decoupling.cpmg(Drive.qubit().withNoise("z", Z.times(0.5)), 128, 1e-3);
 * }</pre>
 */
public final class Decoupling {
  private static final long MOST_REPEATS = 1_000_000_000_000L;
  private static final int MOST_LEVELS = 40;
  private static final int MOST_LISTED = 1_000_000;
  private static final String PULSES = "the number of pulses";

  private static final double X = 0;
  private static final double Y = PI / 2;
  private static final double[] XY4 = {X, Y, X, Y};
  private static final double[] XY8 = {X, Y, X, Y, Y, X, Y, X};
  private static final double[] KNILL = {PI / 6, 0, PI / 2, 0, PI / 6};

  private Decoupling() {}

  /** Free evolution. The net gate is the identity. */
  public static PulseSequence ramsey(Drive drive, double duration) {
    return drive.idle(duration);
  }

  /** One pulse about x at τ/2. The net gate is X. */
  public static PulseSequence echo(Drive drive, double duration) {
    return cp(drive, 1, duration);
  }

  /** Carr–Purcell: n pulses about x at (k − ½) τ/n. The net gate is Xⁿ. */
  public static PulseSequence cp(Drive drive, long pulses, double duration) {
    return periodic(drive, PULSES, pulses, duration, X);
  }

  /** Carr–Purcell–Meiboom–Gill: n pulses about y at (k − ½) τ/n. The net gate is Yⁿ. */
  public static PulseSequence cpmg(Drive drive, long pulses, double duration) {
    return periodic(drive, PULSES, pulses, duration, Y);
  }

  /** Periodic decoupling: n pulses about x at k τ/(n + 1). The net gate is Xⁿ. */
  public static PulseSequence pdd(Drive drive, long pulses, double duration) {
    if (Arguments.within(PULSES, pulses, 0, MOST_REPEATS) < 2) {
      return cp(drive, pulses, duration);
    }
    var spacing = new PulseSpacing(drive, duration, pulses, X);
    double fraction = 1.0 / (double) (pulses + 1);
    PulseSequence flip = spacing.pulse(X);
    PulseSequence period =
        PulseSequence.concatenate(List.of(flip, spacing.waitBefore(1, fraction, 1)));
    PulseSequence edge = spacing.waitBefore(0, fraction, 0.5);
    return PulseSequence.concatenate(List.of(edge, period.repeat(pulses - 1), flip, edge));
  }

  /**
   * Uhrig: n pulses about x at τ sin²(kπ/(2n + 2)). With ideal pulses F falls as ω²ⁿ under
   * dephasing. The net gate is Xⁿ.
   */
  public static PulseSequence udd(Drive drive, int pulses, double duration) {
    Arguments.within(PULSES, pulses, 0, MOST_LISTED);
    return qdd(drive, 0, pulses, duration);
  }

  /**
   * Quadratic decoupling: UDD with {@code outer} pulses about x, and in each of its intervals UDD
   * with {@code inner} pulses about y. If {@code inner} is odd, one more pulse about y closes each
   * interval; a finite one ends where the next pulse starts, or at τ. The net gate is X if {@code
   * outer} is odd, and else the identity.
   */
  public static PulseSequence qdd(Drive drive, int inner, int outer, double duration) {
    Arguments.within("the inner number of pulses", inner, 0, MOST_LISTED);
    Arguments.within("the outer number of pulses", outer, 0, MOST_LISTED);
    int closing = inner % 2;
    long count = Arguments.within(PULSES, (outer + 1L) * (inner + closing) + outer, 0, MOST_LISTED);
    var spacing = new PulseSpacing(drive, duration, count, X);
    List<PulseSequence> parts = new ArrayList<>();
    long next = 0;
    for (int block = 0; block <= outer; block++) {
      double atEnd = closing + (block < outer ? 0.5 : 0);
      for (int k = 0; k <= inner; k++) {
        double fraction = uhrigInterval(block, outer) * uhrigInterval(k, inner);
        double taken = (next > 0 ? 0.5 : 0) + (k < inner ? 0.5 : atEnd);
        parts.add(spacing.waitBefore(next, fraction, taken));
        if (k < inner + closing) {
          parts.add(spacing.pulse(Y));
          next++;
        }
      }
      if (block < outer) {
        parts.add(spacing.pulse(X));
        next++;
      }
    }
    return PulseSequence.concatenate(parts);
  }

  /** sin²((k + 1) a) − sin²(k a), with a = π/(2n + 2). */
  private static double uhrigInterval(int k, int pulses) {
    double angle = PI / (2 * pulses + 2);
    return Math.sin((2 * Math.min(k, pulses - k) + 1) * angle) * Math.sin(angle);
  }

  /**
   * Concatenated decoupling about x: Cₙ = Cₙ₋₁ X Cₙ₋₁ X, without pulses that cancel or that stand
   * at τ. Order 1 is the echo, and order n the Walsh sequence 2ⁿ − 1. With ideal pulses F falls as
   * ω²ⁿ under dephasing. The net gate is Xⁿ.
   */
  public static PulseSequence cdd(Drive drive, int order, double duration) {
    return walsh(drive, (1L << Arguments.within("the order", order, 0, MOST_LEVELS)) - 1, duration);
  }

  /**
   * Pulses about x where a Walsh function changes sign. Bit j of its Paley index selects the factor
   * sign sin(2ʲ⁺¹ π t/τ). With r bits set and ideal pulses, F falls as ω²ʳ under dephasing. The net
   * gate is Xʳ.
   */
  public static PulseSequence walsh(Drive drive, long index, double duration) {
    Arguments.within("the Paley index", index, 0, (1L << MOST_LEVELS) - 1);
    return new WalshBlocks(drive, index, duration).whole();
  }

  /** Cycles of x y x y, timed as CPMG. The net gate is the identity. */
  public static PulseSequence xy4(Drive drive, long cycles, double duration) {
    return cyclic(drive, cycles, duration, XY4);
  }

  /** Cycles of x y x y y x y x, timed as CPMG. The net gate is the identity. */
  public static PulseSequence xy8(Drive drive, long cycles, double duration) {
    return cyclic(drive, cycles, duration, XY8);
  }

  /** Cycles of XY8 and XY8 about −x and −y, timed as CPMG. The net gate is the identity. */
  public static PulseSequence xy16(Drive drive, long cycles, double duration) {
    return cyclic(drive, cycles, duration, shifted(XY8, 0, PI));
  }

  /**
   * Knill decoupling: cycles of 20 pulses, timed as CPMG. Each pulse of XY4 becomes five, at π/6,
   * 0, π/2, 0 and π/6 from its axis. The net gate is the identity.
   */
  public static PulseSequence kdd(Drive drive, long cycles, double duration) {
    return cyclic(drive, cycles, duration, shifted(KNILL, XY4));
  }

  /** The phases once for each shift. */
  private static double[] shifted(double[] phases, double... shifts) {
    return Arrays.stream(shifts)
        .flatMap(shift -> DoubleStream.of(phases).map(phase -> phase + shift))
        .toArray();
  }

  private static PulseSequence cyclic(Drive drive, long cycles, double duration, double[] phases) {
    return periodic(drive, "the number of cycles", cycles, duration, phases);
  }

  private static PulseSequence periodic(
      Drive drive, String what, long cycles, double duration, double... phases) {
    if (Arguments.within(what, cycles, 0, MOST_REPEATS) == 0) {
      return drive.idle(duration);
    }
    long count = cycles * phases.length;
    var spacing = new PulseSpacing(drive, duration, count, phases[0]);
    double fraction = 1.0 / (double) count;
    PulseSequence edge = spacing.waitBefore(count > 1 ? 1 : 0, fraction / 2, 0.5);
    PulseSequence between = spacing.waitBefore(1, fraction, 1);
    List<PulseSequence> cycle = new ArrayList<>();
    for (double phase : phases) {
      cycle.add(cycle.isEmpty() ? edge : between);
      cycle.add(spacing.pulse(phase));
    }
    cycle.add(edge);
    return PulseSequence.concatenate(cycle).repeat(cycles);
  }
}
