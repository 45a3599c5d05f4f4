package org.stopband.filterfunc.internal.transform;

import org.stopband.kernels.dense.Conjugation;
import org.stopband.kernels.dense.PackedHermitian;

/**
 * The transform of one segment at any angle. Entry (m, n) in its eigenbasis contributes
 *
 * <pre>Δt exp(iω t_mid) sinc((ω + Eₘ − Eₙ) Δt/2)</pre>
 *
 * <p>An instance is the workspace of one thread.
 */
public final class SincTransform {
  private final TogglingFrame frame;
  private final Conjugation conjugation;
  private final double[] local;
  private final double[] toggled;
  private final double[] cos;
  private final double[] sin;

  /** By entry, then by frequency. */
  public final double[] arguments;

  public final double[] sincs;

  public SincTransform(TogglingFrame frame) {
    this.frame = frame;
    conjugation = new Conjugation(frame.simd, frame.size);
    int length = frame.area * frame.blocks.widest();
    local = new double[2 * length];
    toggled = new double[2 * length];
    cos = new double[length];
    sin = new double[length];
    arguments = new double[length];
    sincs = new double[length];
  }

  /** Fills {@link #arguments} with (ω + Eₘ − Eₙ) Δt/2, and {@link #sincs} with their sincs. */
  public void tabulate(int segment, int block) {
    double[] omega = frame.blocks.omega[block];
    double half = frame.frames.halfStep(segment);
    for (int entry = 0, at = 0; entry < frame.area; entry++) {
      double gap = frame.gap(segment, entry / frame.size, entry % frame.size);
      for (double frequency : omega) {
        arguments[at++] = (frequency + gap) * half;
      }
    }
    int length = frame.area * omega.length;
    frame.simd.cosSin(length, 1, arguments, cos, sin);
    for (int k = 0; k < length; k++) {
      sincs[k] = arguments[k] == 0 ? 1 : sin[k] / arguments[k];
    }
  }

  /** Adds a segment to the tile of a block. */
  public void add(int segment, int block, double[] tile) {
    int size = frame.size;
    int width = frame.blocks.width(block);
    tabulate(segment, block);
    frame.simd.cosSin(width, frame.frames.midpoint(segment), frame.blocks.omega[block], cos, sin);
    conjugation.setFrame(frame.frames.frame(segment));
    for (int source = 0; source < frame.sources; source++) {
      double[] packed = PackedHermitian.pack(frame.operator(source, segment));
      double scale = frame.sensitivity(source, segment) * frame.frames.halfStep(segment);
      // Rₘₙ cos Ωt has a real transform, and Rₙₘ sin Ωt an imaginary one.
      for (int entry = 0; entry < frame.area; entry++) {
        int mirror = entry % size * size + entry / size;
        for (int k = 0; k < width; k++) {
          double above = sincs[entry * width + k];
          double below = sincs[mirror * width + k];
          local[2 * width * entry + k] = scale * packed[entry] * (below + above);
          local[2 * width * entry + width + k] = scale * packed[mirror] * (below - above);
        }
      }
      conjugation.apply(2 * width, local, 0, toggled);
      frame.simd.phaseAdd(
          frame.area, width, cos, sin, toggled, 0, tile, source * frame.area * 2 * width);
    }
  }
}
