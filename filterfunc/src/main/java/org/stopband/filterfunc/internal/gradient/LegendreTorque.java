package org.stopband.filterfunc.internal.gradient;

import static org.stopband.kernels.simd.Strided.columns;
import static org.stopband.kernels.simd.Strided.rows;

import java.util.Arrays;
import org.stopband.dynamics.internal.unitary.AmplitudeGradient;
import org.stopband.filterfunc.internal.transform.SeriesBatch;
import org.stopband.filterfunc.internal.transform.TogglingFrame;
import org.stopband.kernels.GaussLegendre;
import org.stopband.kernels.simd.LaneSimd;
import org.stopband.kernels.simd.LaneSimd.Adjoint;
import org.stopband.kernels.simd.LaneSimd.Output;
import org.stopband.kernels.simd.MatrixLanes;
import org.stopband.kernels.simd.Strided;

/**
 * The torque of a noise cost on a batch of segments of the Legendre route.
 *
 * <p>The cost changes by Σₐ ∫ tr(Aₐ(t) δB̃ₐ(t)) dt, and δB̃ = i [M, B̃], so the torque is Σₐ i
 * [B̃ₐ, Aₐ]. A(t) may oscillate at any frequency, but it only ever meets polynomials of low degree.
 * Its Legendre moments, the transpose of the forward sum, therefore suffice, and a Gauss rule is
 * exact.
 *
 * <p>An instance is the workspace of one thread.
 */
final class LegendreTorque {
  /** Adds to the moments of a batch, of which it gets the number. */
  interface Addition {
    void add(SeriesBatch series, int batch, int terms, double[][] moments);
  }

  /** By source: packed matrices in lanes, by term. */
  final double[][] moments;

  private final TogglingFrame frame;
  private final LaneSimd kernels;
  private final AmplitudeGradient gradient;
  private final double[][] bySensitivity;
  private final Addition addition;
  private final SeriesBatch series;
  private int batch;

  // One matrix for each Gauss node.
  private final MatrixLanes nodeFrames;
  private final MatrixLanes local;
  private final MatrixLanes halfway;
  private final MatrixLanes torque;
  private final double[] packed;
  private final double[] cos;
  private final double[] sin;

  private final MatrixLanes one;
  private final MatrixLanes other;
  private final MatrixLanes scratch;
  private final double[] factors;
  private final double[] ones;
  private final double[] halves;
  private final double[] minusHalves;

  LegendreTorque(
      TogglingFrame frame,
      AmplitudeGradient gradient,
      double[][] bySensitivity,
      Addition addition) {
    this.frame = frame;
    this.gradient = gradient;
    this.bySensitivity = bySensitivity;
    this.addition = addition;
    kernels = frame.simd.lanes();
    series = new SeriesBatch(frame);
    int nodes = frame.mostTerms + 1;
    one = new MatrixLanes(frame.size, frame.lanes, 1);
    other = one.blank(1);
    scratch = one.blank(1);
    nodeFrames = one.blank(nodes);
    local = one.blank(nodes);
    halfway = one.blank(nodes);
    torque = one.blank(nodes);
    packed = new double[nodes * one.plane];
    moments = new double[frame.sources][packed.length];
    cos = new double[nodes * frame.size * frame.lanes];
    sin = new double[cos.length];
    factors = new double[frame.lanes];
    ones = filled(nodes, 1);
    halves = filled(frame.lanes, 0.5);
    minusHalves = filled(frame.lanes, -0.5);
  }

  private static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }

  SeriesBatch select(int next) {
    batch = next;
    series.select(next);
    return series;
  }

  /** Adds the torque of this many moments. */
  void add(int terms) {
    addition.add(series, batch, terms, moments);
    GaussLegendre rule = GaussLegendre.of(terms);
    int levels = frame.size * frame.lanes;
    for (int node = 0; node < terms; node++) {
      frame.simd.cosSin(
          levels, rule.nodes[node], frame.frames.angles[batch], cos, sin, node * levels);
    }
    // In the frame that turns with the segment, B is the same at every node.
    kernels.turn(terms, frame.frames.frames[batch], true, -1, cos, sin, nodeFrames);
    for (int source = 0; source < frame.sources; source++) {
      toNodes(moments[source], rule);
      MatrixLanes operator = series.operator(source);
      if (frame.frames.segments.followsControls(source)) {
        addBySensitivity(source, operator, terms);
      }
      // i [B, A] is the Hermitian part of 2i B A.
      series.sensitivities(source, series.active, factors);
      Strided imaginary = rows(operator.data, one.plane, frame.lanes);
      frame.simd.product(
          frame.area, frame.lanes, -2, rows(factors, 0, 0), imaginary, one.entries(0));
      frame.simd.product(
          frame.area,
          frame.lanes,
          2,
          rows(factors, 0, 0),
          operator.entries(0),
          rows(one.data, one.plane, frame.lanes));
      kernels.multiply(
          terms, one, local, Adjoint.NONE, source == 0 ? Output.SET : Output.ADD, torque);
    }
    rotate(torque, terms, 1);
    sumOverNodes(torque, terms, one);
    // M at each node is an integral of δH over the nodes; this is its transpose.
    local.clear();
    frame.simd.multiplyAdd(
        terms,
        2 * one.plane,
        terms,
        columns(rule.integration, 0, terms),
        torque.flat(),
        local.flat());
    rotate(local, terms, -1);
    sumOverNodes(local, terms, other);
    frame.simd.product(
        2 * frame.area,
        frame.lanes,
        0.5,
        rows(series.steps, 0, 0),
        other.entries(0),
        other.entries(0));
    gradient.addOnBatch(batch, one, other, scratch);
  }

  /** Sets {@link #local} to A at each node, times the node's weight, in the turning frame. */
  private void toNodes(double[] ofSource, GaussLegendre rule) {
    int nodes = rule.nodes.length;
    int plane = one.plane;
    Arrays.fill(packed, 0);
    frame.simd.multiplyAdd(
        nodes,
        plane,
        nodes,
        columns(rule.projection, 0, nodes),
        rows(ofSource, 0, plane),
        rows(packed, 0, plane));
    for (int entry = 0; entry < frame.area; entry++) {
      int at = entry * frame.lanes;
      Strided own = rows(packed, at, plane);
      Strided mirror =
          rows(packed, (entry % frame.size * frame.size + entry / frame.size) * frame.lanes, plane);
      frame.simd.combine(
          nodes, frame.lanes, halves, own, halves, mirror, rows(local.data, at, 2 * plane));
      frame.simd.combine(
          nodes,
          frame.lanes,
          halves,
          own,
          minusHalves,
          mirror,
          rows(local.data, at + plane, 2 * plane));
    }
    kernels.multiply(nodes, nodeFrames, local, Adjoint.NONE, Output.SET, halfway);
    kernels.multiply(nodes, halfway, nodeFrames, Adjoint.RIGHT, Output.SET, local);
  }

  private void addBySensitivity(int source, MatrixLanes operator, int nodes) {
    sumOverNodes(local, nodes, other);
    Arrays.fill(factors, 0);
    frame.simd.addProducts(
        2 * frame.area, frame.lanes, operator.entries(0), other.entries(0), factors);
    for (int lane = 0; lane < frame.lanes; lane++) {
      if (series.active[lane] != 0) {
        bySensitivity[source][series.segment(lane)] += factors[lane];
      }
    }
  }

  /**
   * Multiplies entry (m, n) by exp(i(Eₘ − Eₙ)(t − t_mid)), or with a direction of −1 by its
   * conjugate.
   */
  private void rotate(MatrixLanes atNodes, int nodes, double direction) {
    kernels.turn(nodes, atNodes, true, direction, cos, sin, atNodes);
    kernels.turn(nodes, atNodes, false, -direction, cos, sin, atNodes);
  }

  private void sumOverNodes(MatrixLanes atNodes, int nodes, MatrixLanes sum) {
    sum.clear();
    frame.simd.multiplyAdd(1, 2 * sum.plane, nodes, rows(ones, 0, 0), atNodes.flat(), sum.flat());
  }
}
