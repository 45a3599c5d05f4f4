package org.stopband.filterfunc.internal;

import static org.stopband.kernels.Strided.columns;
import static org.stopband.kernels.Strided.rows;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.AmplitudeGradient;
import org.stopband.filterfunc.internal.TogglingFrame.Batch;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Conjugation;
import org.stopband.kernels.GaussLegendre;
import org.stopband.kernels.PackedHermitian;
import org.stopband.kernels.Simd;
import org.stopband.kernels.Strided;

/**
 * The torque of a noise cost on the segments of the Legendre route.
 *
 * <p>The cost changes by Σₐ ∫ tr(Aₐ(t) δB̃ₐ(t)) dt, and δB̃ = i [M, B̃], so the torque is Σₐ i
 * [B̃ₐ, Aₐ]. A(t) may oscillate at any frequency, but it only ever meets polynomials of low degree.
 * Its Legendre moments, the transpose of the forward sum, therefore suffice, and a Gauss rule is
 * exact.
 *
 * <p>An instance is the workspace of one thread.
 */
final class LegendreTorque {
  private final TogglingFrame frame;
  private final double[][] cotangent;
  private final AmplitudeGradient gradient;
  private final double[][] bySensitivity;
  private final Conjugation conjugation;
  private final @Nullable LegendreWeights[] weights;
  private final double[] buffer;

  /** The padded length of a row of moments, and those rows: p · count + slot. */
  private final int stride;

  private final double[] moments;

  // Packed matrices with one lane per Gauss node.
  private final double[] nodal;
  private final double[] local;
  private final double[] torque;
  private final double[] cos;
  private final double[] sin;

  LegendreTorque(
      TogglingFrame frame,
      double[][] cotangent,
      AmplitudeGradient gradient,
      double[][] bySensitivity) {
    this.frame = frame;
    this.cotangent = cotangent;
    this.gradient = gradient;
    this.bySensitivity = bySensitivity;
    conjugation = new Conjugation(frame.simd, frame.size);
    weights = new LegendreWeights[frame.blocks.count()];
    buffer = LegendreWeights.newBuffer(frame);
    int mostTerms = LegendreWeights.terms(frame.halfAngle, Double.POSITIVE_INFINITY) + 1;
    stride = Simd.padded(frame.rows);
    moments = new double[mostTerms * frame.batches.get(0).count() * stride];
    int length = frame.area * Simd.padded(mostTerms);
    nodal = new double[length];
    local = new double[length];
    torque = new double[length];
    cos = new double[length];
    sin = new double[length];
  }

  /** Adds the torque of the cotangent, and of whatever {@code more} adds to the moments. */
  void add(Batch batch, Consumer<double[]> more) {
    Arrays.fill(moments, 0);
    for (int block = 0; block < weights.length; block++) {
      LegendreWeights ofBlock = weights[block];
      if (ofBlock == null) {
        ofBlock = new LegendreWeights(frame, block, 1);
        weights[block] = ofBlock;
      }
      int depth = 2 * frame.blocks.width(block);
      int height = ofBlock.fill(batch, buffer);
      frame.simd.multiplyAdd(
          height,
          stride,
          depth,
          rows(buffer, 0, depth),
          rows(cotangent[block], 0, stride),
          rows(moments, 0, stride));
    }
    more.accept(moments);
    int terms = batch.terms() + 1;
    GaussLegendre rule = GaussLegendre.of(Simd.padded(terms));
    for (int slot = 0; slot < batch.count(); slot++) {
      addSegment(batch, slot, terms, rule);
    }
  }

  private void addSegment(Batch batch, int slot, int terms, GaussLegendre rule) {
    int segment = batch.segment(slot);
    int nodes = rule.nodes.length;
    tabulatePhases(segment, rule);
    conjugation.setFrame(frame.frames.frames[segment].adjoint());
    Arrays.fill(torque, 0);
    for (int source = 0; source < frame.sources; source++) {
      Strided ofSource =
          columns(moments, slot * stride + source * frame.area, batch.count() * stride);
      Arrays.fill(nodal, 0);
      frame.simd.multiplyAdd(
          frame.area,
          nodes,
          terms,
          ofSource,
          rows(rule.projection, 0, nodes),
          rows(nodal, 0, nodes));
      conjugation.apply(nodes, nodal, 0, local);
      // Undoing the segment's own rotation leaves B constant, the same factor for every node.
      rotate(local, nodes, -1);
      ComplexMatrix operator = frame.operator(source, segment);
      bySensitivity[source][segment] += operator.realInner(sumOfLanes(local, nodes));
      PackedHermitian.addCommutator(
          frame.simd, operator.scaled(frame.sensitivity(source, segment), 0), nodes, local, torque);
    }
    rotate(torque, nodes, 1);
    // M at each node is an integral of δH over the nodes; this is its transpose.
    Arrays.fill(local, 0);
    frame.simd.multiplyAdd(
        frame.area,
        nodes,
        nodes,
        rows(torque, 0, nodes),
        rows(rule.integration, 0, nodes),
        rows(local, 0, nodes));
    rotate(local, nodes, -1);
    gradient.addOnSegment(
        segment,
        sumOfLanes(torque, nodes),
        sumOfLanes(local, nodes).scaled(frame.frames.halfStep(segment), 0));
  }

  /** The phases (Eₘ − Eₙ)(t − t_mid) at each node, for the pairs m > n. */
  private void tabulatePhases(int segment, GaussLegendre rule) {
    int length = 0;
    for (int m = 0; m < frame.size; m++) {
      for (int n = 0; n < m; n++) {
        double halfAngle = frame.gap(segment, m, n) * frame.frames.halfStep(segment);
        for (double node : rule.nodes) {
          nodal[length++] = halfAngle * node;
        }
      }
    }
    frame.simd.cosSin(length, 1, nodal, cos, sin);
  }

  /** Multiplies each entry by its phase, or with a direction of −1 by the conjugate. */
  private void rotate(double[] packed, int nodes, double direction) {
    for (int m = 0, phase = 0; m < frame.size; m++) {
      for (int n = 0; n < m; n++) {
        int lowerAt = (m * frame.size + n) * nodes;
        int upperAt = (n * frame.size + m) * nodes;
        for (int q = 0; q < nodes; q++, phase++) {
          double lower = packed[lowerAt + q];
          double upper = packed[upperAt + q];
          packed[lowerAt + q] = cos[phase] * lower + direction * sin[phase] * upper;
          packed[upperAt + q] = cos[phase] * upper - direction * sin[phase] * lower;
        }
      }
    }
  }

  private ComplexMatrix sumOfLanes(double[] packed, int nodes) {
    double[] sum = new double[frame.area];
    for (int q = 0; q < nodes; q++) {
      for (int entry = 0; entry < sum.length; entry++) {
        sum[entry] += packed[entry * nodes + q];
      }
    }
    return PackedHermitian.unpack(frame.size, sum, 0, 1);
  }
}
