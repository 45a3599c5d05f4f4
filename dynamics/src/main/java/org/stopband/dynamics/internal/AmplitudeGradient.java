package org.stopband.dynamics.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.Parallel;
import org.stopband.kernels.Trigonometry;
import org.stopband.pulse.internal.NotFiniteException;
import org.stopband.pulse.internal.Terms.Term;

/**
 * The derivative of a cost by every amplitude, in one backward sweep.
 *
 * <p>A change δH gives δU(t) = −i U(t) M(t), with M(t) = ∫₀^t U† δH U. Any cost that depends on U
 * therefore changes by ∫ tr(M(t) C(t)) dt for some Hermitian C, its torque. Costs add their torques
 * here. A segment's amplitude feels the whole torque of all later segments, and part of its own.
 * Nothing divides by an eigenvalue gap.
 */
public final class AmplitudeGradient {
  private final Eigenframes frames;
  private final @Nullable ComplexMatrix[] torques;
  private final @Nullable ComplexMatrix[] ownParts;
  private final ComplexMatrix finalTorque;
  private final double[][] gradient;

  public AmplitudeGradient(Eigenframes frames) {
    this.frames = frames;
    torques = new ComplexMatrix[frames.count()];
    ownParts = new ComplexMatrix[frames.count()];
    finalTorque = new ComplexMatrix(frames.dimension, frames.dimension);
    gradient = new double[frames.segments.amplitudes.length][frames.count()];
  }

  /** Adds a cost that changes by tr(M(τ) torque). */
  public void addFinal(ComplexMatrix torque) {
    finalTorque.add(1, torque);
  }

  /**
   * Adds the torque on one segment. Threads may add to different segments at once.
   *
   * @param torque ∫ C dt over the segment, in the frame W
   * @param ownPart Λ in the segment's eigenbasis, such that a change δH of this segment changes the
   *     cost accrued on it by tr(δH Λ)
   */
  public void addOnSegment(int segment, ComplexMatrix torque, ComplexMatrix ownPart) {
    torques[segment] = sum(torques[segment], torque.conjugatedBy(frames.frames[segment]));
    ownParts[segment] = sum(ownParts[segment], ownPart);
  }

  /** Adds a derivative by the sensitivities of a source, which may depend on the amplitudes. */
  public void addBySensitivity(int source, double[] derivative) {
    frames.segments.pullBack(source, derivative, gradient);
  }

  /**
   * The derivative by control, then by segment. Call it once, after everything was added.
   *
   * @throws NotFiniteException if it overflows
   */
  public double[][] sweep() {
    ComplexMatrix[] later = new ComplexMatrix[frames.count()];
    ComplexMatrix total = finalTorque;
    for (int segment = later.length - 1; segment >= 0; segment--) {
      later[segment] = total;
      total = sum(torques[segment], total);
    }
    double size = frames.dimension;
    Parallel.forEach(
        later.length, 100 * size * size * size, segment -> differentiate(segment, later[segment]));
    List<String> names = frames.segments.terms().controlNames;
    for (int control = 0; control < gradient.length; control++) {
      NotFiniteException.check(
          "the derivative by control '" + names.get(control) + "'", gradient[control]);
    }
    return gradient;
  }

  private void differentiate(int segment, ComplexMatrix laterTorque) {
    int size = frames.dimension;
    double half = frames.halfStep(segment);
    double[] energies = frames.eigen[segment].values;
    ComplexMatrix response = laterTorque.conjugatedBy(frames.frames[segment].adjoint());
    for (int m = 0; m < size; m++) {
      for (int n = m; n < size; n++) {
        // ∫ exp(i(Eₘ − Eₙ)(t − t_mid)) dt over the segment.
        double integral = 2 * half * Trigonometry.sinc((energies[m] - energies[n]) * half);
        response.re[m * size + n] *= integral;
        response.im[m * size + n] *= integral;
        response.re[n * size + m] = response.re[m * size + n];
        response.im[n * size + m] = -response.im[m * size + n];
      }
    }
    ComplexMatrix inLab =
        sum(ownParts[segment], response).conjugatedBy(frames.eigen[segment].vectors.adjoint());
    List<Term> controls = frames.segments.terms().controls;
    for (int control = 0; control < gradient.length; control++) {
      gradient[control][segment] += controls.get(control).matrix().realInner(inLab);
    }
  }

  private static ComplexMatrix sum(@Nullable ComplexMatrix optional, ComplexMatrix other) {
    return optional == null ? other : optional.plus(1, other);
  }
}
