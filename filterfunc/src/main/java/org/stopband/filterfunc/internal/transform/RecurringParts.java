package org.stopband.filterfunc.internal.transform;

import static org.stopband.kernels.simd.Strided.columns;
import static org.stopband.kernels.simd.Strided.rows;

import java.util.Arrays;
import java.util.List;
import org.stopband.filterfunc.internal.transform.TransformChain.Placed;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.Conjugation;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.Strided;
import org.stopband.pulse.internal.Terms;

/**
 * All occurrences of some small parts in a chain. Those of one part add S(ω) B̃(ω), where S = Σ
 * exp(iωt) R sums the d² × d² maps R of X → U† X U. That is a matrix product, whatever the number
 * of sources. A qubit's maps are 3 × 3, since its last entry is minus its first.
 */
final class RecurringParts {
  /** With fewer occurrences, applying S costs more than it saves. */
  static final int LEAST_OCCURRENCES = 8;

  /** The occurrences of a part that go into one product. */
  private static final int AT_ONCE = 32;

  /**
   * One phase in this many is a sine. Each of the others adds a rounding error to the one before.
   */
  private static final int LONGEST_RUN = 16;

  /** Bounds the rows of the sums and phases that a thread holds. */
  private static final int MOST_ROWS = 1 << 10;

  private final Terms terms;
  private final Transform[] parts;

  /** The independent entries of an operator. */
  private final int entries;

  /** By part; then by occurrence, by the entry that goes in, and by the entry that comes out. */
  private final double[][] maps;

  /** By occurrence, in the order of time: its part, and its start. */
  private final int[] kinds;

  private final double[] starts;

  /** Whether an occurrence takes its phase from the one before, at whose end it starts. */
  private final boolean[] follows;

  /** Takes the occurrences of these parts from the consecutive ones of a chain with these terms. */
  RecurringParts(Terms terms, List<Recurrence> recurring, List<Placed> chain) {
    this.terms = terms;
    entries = entries(terms.dimension);
    parts = new Transform[recurring.size()];
    maps = new double[parts.length][];
    int[] kindAt = new int[chain.size()];
    Arrays.fill(kindAt, -1);
    int total = 0;
    for (int kind = 0; kind < parts.length; kind++) {
      List<Integer> places = recurring.get(kind).places;
      parts[kind] = recurring.get(kind).part;
      maps[kind] = new double[places.size() * entries * entries];
      total += places.size();
      for (int k = 0; k < places.size(); k++) {
        kindAt[places.get(k)] = kind;
        writeMap(chain.get(places.get(k)).before(), maps[kind], k * entries * entries);
      }
    }
    kinds = new int[total];
    starts = new double[total];
    follows = new boolean[total];
    for (int place = 0, k = 0; k < total; place++) {
      if (kindAt[place] >= 0) {
        kinds[k] = kindAt[place];
        starts[k] = chain.get(place).start();
        follows[k++] = place % LONGEST_RUN != 0 && kindAt[place - 1] >= 0;
      }
    }
  }

  /** A part, and its ascending places in the chain. */
  record Recurrence(Transform part, List<Integer> places) {}

  private static int entries(int dimension) {
    return dimension == 2 ? 3 : dimension * dimension;
  }

  /** How many parts an instance should take. */
  static int mostParts(int dimension) {
    return MOST_ROWS / (entries(dimension) * entries(dimension) + AT_ONCE);
  }

  private void writeMap(ComplexMatrix before, double[] out, int offset) {
    if (terms.dimension == 2) {
      Conjugation.writeTracelessQubitMatrix(before, out, offset);
    } else {
      Conjugation.writeMatrix(before, out, offset);
    }
  }

  /** The workspace of one thread. Each of its rows holds real parts and then imaginary parts. */
  static final class Adder {
    private final Simd simd;
    private final int entries;
    private final double[] cos = new double[FrequencyBlocks.WIDTH];
    private final double[] sin = new double[cos.length];

    /** By part: exp(iωτ) for its duration, the phases that await their product, and S. */
    private final double[][] turnCos;

    private final double[][] turnSin;
    private final double[][] phases;
    private final double[][] sums;
    private final int[] seen;

    /** For sets of no more parts than this one. */
    Adder(Simd simd, RecurringParts largest) {
      this.simd = simd;
      int count = largest.parts.length;
      entries = largest.entries;
      turnCos = new double[count][cos.length];
      turnSin = new double[count][cos.length];
      phases = new double[count][AT_ONCE * 2 * cos.length];
      sums = new double[count][entries * entries * 2 * cos.length];
      seen = new int[count];
    }

    /** Adds to one tile of the chain's transform. */
    void addTo(RecurringParts set, int block, double[] tile) {
      double[] omega = set.parts[0].blocks().omega[block];
      int width = omega.length;
      for (int kind = 0; kind < set.parts.length; kind++) {
        simd.cosSin(width, set.parts[kind].duration(), omega, turnCos[kind], turnSin[kind]);
        Arrays.fill(sums[kind], 0);
        seen[kind] = 0;
      }
      for (int k = 0, last = 0; k < set.kinds.length; k++) {
        int kind = set.kinds[k];
        int at = seen[kind]++ % AT_ONCE * 2 * width;
        if (set.follows[k]) {
          int before = set.kinds[k - 1];
          simd.turn(
              width, turnCos[before], turnSin[before], phases[before], last, phases[kind], at);
        } else {
          simd.cosSin(width, set.starts[k], omega, cos, sin);
          System.arraycopy(cos, 0, phases[kind], at, width);
          System.arraycopy(sin, 0, phases[kind], at + width, width);
        }
        last = at;
        if (seen[kind] % AT_ONCE == 0) {
          sum(set, kind, AT_ONCE, 2 * width);
        }
      }
      for (int kind = 0; kind < set.parts.length; kind++) {
        sum(set, kind, seen[kind] % AT_ONCE, 2 * width);
        apply(set, kind, block, width, tile);
      }
    }

    /** Adds a part's latest occurrences to its S. */
    private void sum(RecurringParts set, int kind, int count, int length) {
      int size = entries * entries;
      Strided some = columns(set.maps[kind], (seen[kind] - count) * size, size);
      simd.multiplyAdd(
          size, length, count, some, rows(phases[kind], 0, length), rows(sums[kind], 0, length));
    }

    private void apply(RecurringParts set, int kind, int block, int width, double[] tile) {
      int area = set.terms.dimension * set.terms.dimension;
      double[] own = set.parts[kind].tiles()[block];
      int[] targets =
          set.parts[kind].terms().sourceNames.stream().mapToInt(set.terms::source).toArray();
      for (int entry = 0; entry < entries * entries; entry++) {
        System.arraycopy(sums[kind], 2 * entry * width, cos, 0, width);
        System.arraycopy(sums[kind], (2 * entry + 1) * width, sin, 0, width);
        for (int source = 0; source < targets.length; source++) {
          int from = (source * area + entry / entries) * 2 * width;
          int to = (targets[source] * area + entry % entries) * 2 * width;
          simd.phaseAdd(1, width, cos, sin, own, from, tile, to);
        }
      }
      for (int source = 0; entries < area && source < targets.length; source++) {
        int first = targets[source] * area * 2 * width;
        for (int k = first; k < first + 2 * width; k++) {
          tile[k + entries * 2 * width] = -tile[k];
        }
      }
    }
  }
}
