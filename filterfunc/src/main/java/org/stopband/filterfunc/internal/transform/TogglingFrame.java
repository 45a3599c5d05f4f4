package org.stopband.filterfunc.internal.transform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stopband.dynamics.internal.unitary.Eigenframes;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.simd.Simd;
import org.stopband.kernels.simd.SimdProvider;

/**
 * The noise operators sₐ U† Bₐ U of a list of segments, and the route that each segment takes to
 * the frequency domain.
 *
 * <p>While a segment turns through a few radians, the operator is a short Legendre series in time,
 * which costs d² per term and frequency. Otherwise it takes the closed form, which holds for any
 * angle: as {@link Transitions}, or at d³ per frequency. Segments of zero length take neither.
 *
 * <p>If the steps read the same backwards, as equal ones do, a segment and its mirror image have
 * conjugate phases about the middle of the pulse. The series of both then share their products.
 */
public final class TogglingFrame {
  /** The largest (Eₘ − Eₙ) Δt/2 on the Legendre route, where it needs about 40 terms. */
  public static final double LARGEST_HALF_ANGLE = 12;

  /** The most segments of a group, not counting mirror images: three vectors. */
  private static final int GROUP = 3 * Simd.LANES;

  /** A group of large matrices shrinks until it holds about this many coefficients. */
  private static final double COEFFICIENTS_PER_GROUP = 1 << 22;

  /**
   * Consecutive batches that share matrix products, with their mirror images if those are used. Its
   * slots are their lanes in order.
   */
  public static final class Group {
    public final int first;
    public final int batches;

    /** By slot: the time of the middle from the frame's origin, and half the length. */
    public final double[] times;

    public final double[] halfSteps;
    double halfAngle;
    double longestHalfStep;

    /** The number of Legendre terms that reaches rounding error. */
    public int terms;

    Group(int first, int batches, int lanes) {
      this.first = first;
      this.batches = batches;
      times = new double[batches * lanes];
      halfSteps = new double[times.length];
    }

    public int slots() {
      return times.length;
    }

    /** The terms that matter up to this frequency. */
    public int termsUpTo(double omega) {
      return LegendreWeights.terms(halfAngle, longestHalfStep * omega);
    }
  }

  public final Eigenframes frames;
  public final FrequencyBlocks blocks;
  public final Simd simd;

  /** d, d², the number of sources, the rows of a tile, and the lanes of a batch. */
  public final int size;

  public final int area;
  public final int sources;
  public final int rows;
  public final int lanes;

  public final boolean mirrored;
  final boolean equalSteps;

  /** The time from which the phases of the Legendre route count. */
  public final double origin;

  /** Those that have a segment on the Legendre route. */
  public final List<Group> groups = new ArrayList<>();

  public final List<Integer> closedForm = new ArrayList<>();

  /** The most terms, and the most slots, of any group. */
  public final int mostTerms;

  public final int mostSlots;

  /** Each Bₐ without its trace. */
  final ComplexMatrix[] operators;

  private final double largestHalfAngle;
  private final int[] termsByGroup;

  public TogglingFrame(Eigenframes frames, FrequencyBlocks blocks, double largestHalfAngle) {
    this.frames = frames;
    this.blocks = blocks;
    this.largestHalfAngle = largestHalfAngle;
    size = frames.dimension;
    area = size * size;
    sources = frames.segments.terms().sources.size();
    rows = Math.multiplyExact(sources, area);
    lanes = frames.batches.lanes;
    operators = new ComplexMatrix[sources];
    // A global phase is no error, and a large trace would only cost digits.
    Arrays.setAll(
        operators, source -> frames.segments.terms().sources.get(source).matrix().tracelessPart());
    simd = SimdProvider.forWork(frames.count() * flopsPerSegment(blocks.size));

    boolean symmetric = frames.count() > 1;
    boolean equal = true;
    for (int segment = 0; segment < frames.count() && sources > 0; segment++) {
      symmetric &= frames.halfStep(segment) == frames.halfStep(frames.count() - 1 - segment);
      equal &= frames.halfStep(segment) == frames.halfStep(0);
      if (hasClosedForm(segment)) {
        closedForm.add(segment);
      }
    }
    mirrored = symmetric;
    equalSteps = equal;
    origin = mirrored ? frames.duration() / 2 : 0;
    int end = sources == 0 ? 0 : mirrored ? frames.batches.front : frames.batches.count;
    int perGroup = (int) Math.max(1, Math.min(GROUP, COEFFICIENTS_PER_GROUP / 16 / rows) / lanes);
    termsByGroup = new int[(end + perGroup - 1) / perGroup];
    Arrays.setAll(
        termsByGroup,
        index ->
            addGroup(
                new Group(index * perGroup, Math.min(perGroup, end - index * perGroup), lanes)));
    mostTerms = Arrays.stream(termsByGroup).max().orElse(0);
    mostSlots = Math.min(perGroup, end) * lanes;
  }

  /** For the transform alone, with all segments in closed form where that is cheaper. */
  public static TogglingFrame cheapest(Eigenframes frames, FrequencyBlocks blocks) {
    var frame = new TogglingFrame(frames, blocks, LARGEST_HALF_ANGLE);
    return frame.closedFormCost() < frame.seriesCost()
        ? new TogglingFrame(frames, blocks, -1)
        : frame;
  }

  /** The multiplications of the Legendre route. */
  private double seriesCost() {
    double coefficients = 4.0 * rows * size * (size == 2 ? 3 : mostTerms);
    return (frames.count() - closedForm.size()) * coefficients
        + Math.min(directCost(), GriddedSum.cost(this));
  }

  /**
   * Those of its sum over the segments, taken at each frequency. The constants stand for the
   * weights.
   */
  double directCost() {
    double cost = 0;
    for (Group group : groups) {
      for (double[] omega : blocks.omega) {
        int terms = group.termsUpTo(omega[omega.length - 1]);
        cost +=
            group.slots()
                * omega.length
                * (equalSteps
                    ? (size == 2 ? 1.6 : 2.5) * rows * terms + 30
                    : (2.0 * rows + 20) * terms + 100);
      }
    }
    return cost;
  }

  /** Those of the same segments as {@link Transitions}, if all gaps differ. */
  private double closedFormCost() {
    int terms = area - size + 1;
    if (terms > 2 * Transitions.mostAngles(this) + 1) {
      return Double.POSITIVE_INFINITY;
    }
    return (frames.count() - closedForm.size())
        * (terms * rows * (4.0 * size + 20) + blocks.size * ((2.0 * rows + 30) * terms + 100));
  }

  /** Returns its terms. */
  private int addGroup(Group group) {
    for (int slot = 0; slot < group.slots(); slot++) {
      int batch = group.first + slot / lanes;
      int segment = frames.batches.segment(batch, slot % lanes);
      int image = mirror(batch) < 0 ? -1 : frames.batches.segment(mirror(batch), slot % lanes);
      // An empty slot continues its lane, so that equal steps stay evenly spaced.
      group.times[slot] =
          segment >= 0
              ? frames.midpoint(segment) - origin
              : slot < lanes ? 0 : group.times[slot - lanes] + 2 * frames.halfStep(0);
      if (hasSeries(segment) || hasSeries(image)) {
        group.halfSteps[slot] = frames.halfStep(segment);
        group.longestHalfStep = Math.max(group.longestHalfStep, frames.halfStep(segment));
        group.halfAngle =
            Math.max(group.halfAngle, Math.max(seriesAngle(segment), seriesAngle(image)));
      }
    }
    if (group.longestHalfStep > 0) {
      // An empty slot has no coefficients, so any length will do that keeps equal steps equal.
      Arrays.setAll(
          group.halfSteps,
          slot -> group.halfSteps[slot] == 0 ? group.longestHalfStep : group.halfSteps[slot]);
      group.terms = group.termsUpTo(Double.POSITIVE_INFINITY);
      groups.add(group);
    }
    return group.terms;
  }

  /** The terms of a batch's group, or 0 if that has no segment on the Legendre route. */
  public int termsOf(int batch) {
    int own = mirrored && batch >= frames.batches.front ? batch - frames.batches.front : batch;
    return termsByGroup[own / (mostSlots / lanes)];
  }

  /** Whether a segment, or −1 for an empty lane, takes the Legendre route. */
  public boolean hasSeries(int segment) {
    return segment >= 0
        && frames.halfStep(segment) > 0
        && frames.halfAngle(segment) <= largestHalfAngle;
  }

  boolean hasClosedForm(int segment) {
    return segment >= 0 && frames.halfStep(segment) > 0 && !hasSeries(segment);
  }

  private double seriesAngle(int segment) {
    return hasSeries(segment) ? frames.halfAngle(segment) : 0;
  }

  /** The batch that shares the slots of this one, or −1. */
  public int mirror(int batch) {
    int image = frames.batches.front + batch;
    return mirrored && image < frames.batches.count ? image : -1;
  }

  /** A rough cost of one segment at this many frequencies. */
  public double flopsPerSegment(int frequencies) {
    return (24.0 * rows + 200) * frequencies;
  }

  /** Bₐ in the eigenbasis of a segment, without its sensitivity. */
  public ComplexMatrix operator(int source, int segment) {
    return operators[source].conjugatedBy(frames.vectors(segment));
  }

  public double sensitivity(int source, int segment) {
    return frames.segments.sensitivities[source][segment];
  }

  /** Eₘ − Eₙ on a segment. */
  public double gap(int segment, int m, int n) {
    return frames.energy(segment, m) - frames.energy(segment, n);
  }
}
