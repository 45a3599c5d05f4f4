package org.stopband.filterfunc.internal.gradient;

import static org.stopband.kernels.simd.Strided.rows;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.stopband.filterfunc.internal.transform.ForwardTransform;
import org.stopband.filterfunc.internal.transform.LegendreWeights;
import org.stopband.filterfunc.internal.transform.TogglingFrame;
import org.stopband.filterfunc.internal.transform.TogglingFrame.Group;
import org.stopband.kernels.Parallel;

/**
 * The transpose of {@link ForwardTransform} on the Legendre route. It takes the derivative of a
 * cost by the tiles to that by the coefficients, their moments, and hands those to a {@link
 * LegendreTorque}. A derivative by an amplitude raises the degree by one, so there is one more
 * moment than coefficients.
 *
 * @param cotangent in the shape of the tiles, with phases from the frame's origin
 * @param torques makes the workspace of one thread
 */
@SuppressWarnings("ArrayRecordComponent")
record BackwardTransform(
    TogglingFrame frame, double[][] cotangent, Supplier<LegendreTorque> torques) {
  /** Overwrites the cotangent. */
  static void run(TogglingFrame frame, double[][] cotangent, Supplier<LegendreTorque> torques) {
    for (int block = 0; block < cotangent.length && frame.mirrored; block++) {
      frame.blocks.delay(frame.simd, block, -frame.origin, cotangent[block]);
    }
    var backward = new BackwardTransform(frame, cotangent, torques);
    ForwardTransform.waves(frame).forEach(backward::add);
  }

  private void add(List<Group> wave) {
    double[][][] moments = ForwardTransform.newSeries(frame, wave, 1, false);
    // With few groups, threads take the real and the imaginary parts apart, and both find the
    // phases.
    int parts = wave.size() < 4 * Parallel.threads() && frame.rows > 16 ? 2 : 1;
    Parallel.forEachWithWorkspace(
        parts * wave.size(),
        2.0 * frame.mostSlots * frame.flopsPerSegment(frame.blocks.size) / parts,
        () -> {
          int width = frame.blocks.widest();
          var weights =
              new LegendreWeights(frame.simd, frame.mostSlots, width, frame.mostTerms + 1, true);
          double[] buffer = new double[frame.mostSlots * width];
          return task ->
              addMoments(
                  wave.get(task / parts),
                  task % parts,
                  parts,
                  weights,
                  buffer,
                  moments[task / parts]);
        });
    int perGroup = frame.mostSlots / frame.lanes;
    int sides = frame.mirrored ? 2 : 1;
    Parallel.forEachWithWorkspace(
        sides * ((wave.size() - 1) * perGroup + wave.get(wave.size() - 1).batches),
        (4 * frame.sources + 3) * frame.mostTerms * frame.frames.flopsPerProduct(),
        () -> {
          LegendreTorque torque = torques.get();
          return task -> {
            int index = task / sides / perGroup;
            addTorque(
                wave.get(index),
                task / sides % perGroup,
                task % sides == 1,
                moments[index],
                torque);
          };
        });
  }

  private void addMoments(
      Group group,
      int firstPart,
      int partStep,
      LegendreWeights weights,
      double[] buffer,
      double[][] moments) {
    int slots = group.slots();
    for (int block = 0; block < cotangent.length; block++) {
      double[] omega = frame.blocks.omega[block];
      int width = omega.length;
      int terms = group.termsUpTo(omega[width - 1]) + 1;
      weights.select(group.times, group.halfSteps, omega, terms);
      for (int part = firstPart; part < 2; part += partStep) {
        for (int p = 0; p < terms; p++) {
          weights.write(p, part == 1, 1, rows(buffer, 0, slots));
          frame.simd.multiplyAdd(
              frame.rows,
              slots,
              frame.blocks.used(block),
              rows(cotangent[block], part * width, 2 * width),
              rows(buffer, 0, slots),
              rows(moments[part], p * slots, (group.terms + 1) * slots));
        }
      }
    }
  }

  /**
   * A segment takes the sum of the two parts, and its mirror image (−1)ᵖ times their difference.
   */
  private void addTorque(
      Group group, int index, boolean ofImage, double[][] moments, LegendreTorque torque) {
    int batch = ofImage ? frame.mirror(group.first + index) : group.first + index;
    if (batch < 0) {
      return;
    }
    double[] plus = torque.select(batch).steps;
    double[] minus = Arrays.stream(plus).map(step -> -step).toArray();
    int terms = group.terms + 1;
    int stride = terms * group.slots();
    for (int source = 0; source < frame.sources; source++) {
      for (int p = 0; p < terms; p++) {
        int offset = source * frame.area * stride + p * group.slots() + index * frame.lanes;
        frame.simd.combine(
            frame.area,
            frame.lanes,
            ofImage && (p & 1) == 1 ? minus : plus,
            rows(moments[0], offset, stride),
            ofImage && (p & 1) == 0 ? minus : plus,
            rows(moments[1], offset, stride),
            rows(torque.moments[source], p * frame.area * frame.lanes, frame.lanes));
      }
    }
    torque.add(terms);
  }
}
