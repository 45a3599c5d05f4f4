package org.stopband.filterfunc.internal.transform;

import static org.stopband.kernels.simd.Strided.columns;
import static org.stopband.kernels.simd.Strided.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.simd.Angles;
import org.stopband.kernels.simd.MatrixLanes;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SphericalBessel;

/**
 * The segments of one batch in closed form, as one real matrix product. With x from −1 to 1, a
 * segment's noise operator is
 *
 * <pre>C₀ + Σₖ Cₖ cos θₖx + Sₖ sin θₖx</pre>
 *
 * <p>over the distinct half angles θₖ = |Eₘ − Eₙ| Δt/2 of its transitions. With s± = sinc(ωΔt/2 ±
 * θₖ), the transforms of that cosine and sine are Δt exp(iω t_mid) times (s₊ + s₋)/2 and i (s₋ −
 * s₊)/2. Angles that agree to rounding are one, and transitions whose amplitude is only rounding
 * error are left out. Nobody changes it once it is made.
 */
final class Transitions {
  /**
   * An angle costs 4 d² multiplications for each frequency, and {@link SincTransform} some 16 d³,
   * so more of them would gain little. Up to eight levels cannot have more.
   */
  private static final int MOST_ANGLES = 32;

  /** Relative to the largest energy, and to the norm of a noise operator: a few roundings. */
  private static final double SAME_GAP = 0x1p-49;

  private static final double NO_AMPLITUDE = 0x1p-50;

  /** About this many terms go into one product. */
  private static final int TERMS_AT_ONCE = 64;

  /** One segment, whose terms are C₀ if it has that, and then each Cₖ and Sₖ. */
  private static final class Segment {
    final int index;
    final int lane;
    boolean hasConstant;
    int count;
    final double[] angles;
    final double[] cos;
    final double[] sin;

    Segment(int index, int lane, int most) {
      this.index = index;
      this.lane = lane;
      angles = new double[most];
      cos = new double[most];
      sin = new double[most];
    }

    int terms() {
      return 2 * count + (hasConstant ? 1 : 0);
    }
  }

  private final TogglingFrame frame;
  private final List<Segment> segments;

  /** The segments with too many angles, which are left to {@link SincTransform}. */
  private final List<Integer> crowded;

  /** By term of each segment, then by row of a tile. */
  private final double[] coefficients;

  private Transitions(TogglingFrame frame, List<Segment> segments, List<Integer> crowded) {
    this.frame = frame;
    this.crowded = crowded;
    this.segments = segments;
    int terms = 0;
    for (Segment segment : segments) {
      terms += segment.terms();
    }
    coefficients = new double[Math.multiplyExact(terms, frame.rows)];
  }

  static int mostAngles(TogglingFrame frame) {
    return Math.min(MOST_ANGLES, (frame.area - frame.size) / 2);
  }

  /** Finds the transitions of batches. An instance is the workspace of one thread. */
  static final class Finder {
    private final TogglingFrame frame;
    private final SeriesBatch series;
    private final int most;
    private final MatrixLanes[] operators;
    private final double[] floors;
    private final double[] ones;
    private final double[] angles;

    /**
     * For each term of a series, what makes it C₀, S₁, C₁, S₂ and so on, by pair of levels and
     * lane.
     */
    private final double[][] selectors;

    Finder(TogglingFrame frame) {
      this.frame = frame;
      series = new SeriesBatch(frame);
      most = mostAngles(frame);
      operators = new MatrixLanes[frame.sources];
      Arrays.setAll(operators, source -> new MatrixLanes(frame.size, frame.lanes, 1));
      floors =
          Arrays.stream(frame.operators)
              .mapToDouble(operator -> NO_AMPLITUDE * operator.norm())
              .toArray();
      ones = new double[frame.lanes];
      Arrays.fill(ones, 1);
      angles = new double[frame.size * (frame.size - 1) / 2 * frame.lanes];
      selectors = new double[2 * most + 1][angles.length];
    }

    /** Those of a batch's segments in closed form. */
    Transitions of(int batch) {
      series.select(batch);
      for (int source = 0; source < frame.sources; source++) {
        double[] entries = series.operator(source).data;
        System.arraycopy(entries, 0, operators[source].data, 0, entries.length);
      }
      frame.frames.pairAngles(batch, ones, angles);
      for (double[] selector : selectors) {
        Arrays.fill(selector, 0);
      }
      List<Segment> segments = new ArrayList<>();
      List<Integer> crowded = new ArrayList<>();
      int terms = 0;
      for (int lane = 0; lane < frame.lanes; lane++) {
        if (frame.hasClosedForm(series.segment(lane))) {
          var segment = new Segment(series.segment(lane), lane, most);
          if (collect(segment, frame.frames.angles[batch])) {
            segments.add(segment);
            terms = Math.max(terms, 2 * segment.count + 1);
          } else {
            crowded.add(segment.index);
          }
        }
      }
      var transitions = new Transitions(frame, segments, crowded);
      for (int source = 0; source < frame.sources && terms > 0; source++) {
        transitions.copy(source, series.coefficients(operators[source], terms, selectors));
      }
      return transitions;
    }

    /** Sorts the pairs of levels by their angles. Returns false if those are too many. */
    private boolean collect(Segment segment, double[] levelAngles) {
      double tolerance = 0;
      for (int m = 0; m < frame.size; m++) {
        tolerance =
            Math.max(tolerance, SAME_GAP * Math.abs(levelAngles[m * frame.lanes + segment.lane]));
        segment.hasConstant |= isPresent(m, m, segment.lane);
      }
      for (int m = 1, pair = segment.lane; m < frame.size; m++) {
        for (int n = 0; n < m; n++, pair += frame.lanes) {
          if (isPresent(m, n, segment.lane) && !assign(segment, pair, tolerance)) {
            return false;
          }
        }
      }
      frame.simd.cosSin(segment.count, 1, segment.angles, segment.cos, segment.sin);
      return true;
    }

    private boolean assign(Segment segment, int pair, double tolerance) {
      double angle = Math.abs(angles[pair]);
      if (angle <= tolerance) {
        segment.hasConstant = true;
        selectors[0][pair] = 1;
        return true;
      }
      int k = 0;
      while (k < segment.count && Math.abs(segment.angles[k] - angle) > tolerance) {
        k++;
      }
      if (k == most) {
        return false;
      }
      if (k == segment.count) {
        segment.angles[segment.count++] = angle;
      }
      selectors[2 * k + 1][pair] = Math.signum(angles[pair]) / SphericalBessel.factor(2 * k + 1);
      selectors[2 * k + 2][pair] = 1 / SphericalBessel.factor(2 * k + 2);
      return true;
    }

    private boolean isPresent(int m, int n, int lane) {
      int at = (m * frame.size + n) * frame.lanes + lane;
      for (int source = 0; source < frame.sources; source++) {
        MatrixLanes operator = operators[source];
        if (!(Math.abs(operator.data[at]) + Math.abs(operator.data[at + operator.plane])
            <= floors[source])) {
          return true;
        }
      }
      return false;
    }
  }

  /** Takes a source's coefficients out of their lanes, with the factor s Δt/2. */
  private void copy(int source, MatrixLanes series) {
    int to = source * frame.area;
    for (Segment segment : segments) {
      double scale =
          frame.sensitivity(source, segment.index) * frame.frames.halfStep(segment.index);
      for (int term = segment.hasConstant ? 0 : 1;
          term <= 2 * segment.count;
          term++, to += frame.rows) {
        // A series has each sine before its cosine.
        int p = term == 0 ? 0 : term + 2 * (term & 1) - 1;
        for (int entry = 0, from = 2 * p * series.plane + segment.lane;
            entry < frame.area;
            entry++, from += frame.lanes) {
          coefficients[to + entry] = scale * series.data[from];
        }
      }
    }
  }

  /** Adds transitions to tiles. An instance is the workspace of one thread. */
  static final class Adder {
    private final TogglingFrame frame;
    private final Angles halves;
    private final Angles phases;
    private final double[] sincs;

    /** By term: the real parts and the imaginary parts. */
    private final double[] weights;

    private @Nullable SincTransform pairByPair;

    Adder(TogglingFrame frame) {
      this.frame = frame;
      int width = frame.blocks.widest();
      halves = new Angles(width);
      phases = new Angles(width);
      sincs = new double[2 * width];
      weights = new double[(TERMS_AT_ONCE + 2 * mostAngles(frame) + 1) * 2 * width];
    }

    void add(Transitions transitions, int block, double[] tile) {
      double[] omega = frame.blocks.omega[block];
      int length = 2 * omega.length;
      for (int next = 0, done = 0; next < transitions.segments.size(); ) {
        int terms = 0;
        while (next < transitions.segments.size() && terms < TERMS_AT_ONCE) {
          Segment segment = transitions.segments.get(next++);
          writeWeights(segment, omega, terms * length);
          terms += segment.terms();
        }
        frame.simd.multiplyAdd(
            frame.rows,
            length,
            terms,
            columns(transitions.coefficients, done * frame.rows, frame.rows),
            rows(weights, 0, length),
            rows(tile, 0, length));
        done += terms;
      }
      for (int segment : transitions.crowded) {
        pairByPair = pairByPair == null ? new SincTransform(frame) : pairByPair;
        pairByPair.add(segment, block, tile);
      }
    }

    private void writeWeights(Segment segment, double[] omega, int offset) {
      Simd simd = frame.simd;
      int width = omega.length;
      halves.set(simd, omega, frame.frames.halfStep(segment.index));
      simd.cosSin(width, frame.frames.midpoint(segment.index), omega, phases.cos, phases.sin);
      int at = offset;
      if (segment.hasConstant) {
        // A cosine of no angle. The next term overwrites its sine.
        simd.sincs(width, halves, 0, 1, 0, sincs, 0);
        System.arraycopy(sincs, 0, sincs, width, width);
        simd.phasedPair(width, phases, sincs, weights, at);
        at += 2 * width;
      }
      for (int k = 0; k < segment.count; k++, at += 4 * width) {
        simd.sincs(width, halves, segment.angles[k], segment.cos[k], segment.sin[k], sincs, 0);
        simd.sincs(
            width, halves, -segment.angles[k], segment.cos[k], -segment.sin[k], sincs, width);
        simd.phasedPair(width, phases, sincs, weights, at);
      }
    }
  }
}
