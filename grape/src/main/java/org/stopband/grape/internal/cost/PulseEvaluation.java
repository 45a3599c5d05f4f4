package org.stopband.grape.internal.cost;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stopband.dynamics.internal.unitary.AssemblyFrames;
import org.stopband.kernels.DenseMatrix;
import org.stopband.pulse.internal.Assembly;
import org.stopband.pulse.internal.Segments;

/**
 * One pulse under evaluation. Its costs share one diagonalisation and one backward sweep. It
 * belongs to one thread.
 */
public final class PulseEvaluation {
  public final Assembly assembly;
  private final boolean differentiates;

  /** By leaf that varies, by control, then by segment. */
  private final double[][][] gradient;

  private @Nullable AssemblyFrames frames;
  private @Nullable PulseEvaluation flat;

  public PulseEvaluation(Assembly assembly, boolean differentiates) {
    this.assembly = assembly;
    this.differentiates = differentiates;
    gradient = differentiates ? zeros() : new double[0][][];
  }

  private double[][][] zeros() {
    double[][][] zeros = new double[assembly.varied][][];
    Arrays.setAll(
        zeros,
        leaf -> new double[assembly.terms().controls.size()][assembly.leaves.get(leaf).count()]);
    return zeros;
  }

  /** A derivative by the leaves that vary, from that by the {@link #flat} pulse. */
  public double[][][] byLeaf(double[][] ofFlat) {
    if (assembly.isFlat()) {
      return new double[][][] {ofFlat};
    }
    double[][][] byLeaf = zeros();
    assembly.addOccurrences(ofFlat, byLeaf);
    return byLeaf;
  }

  /** Whether a cost of this weight must add its derivative. */
  public boolean wantsGradient(double weight) {
    return differentiates && weight != 0;
  }

  /** The same pulse as one list of segments, whose derivative goes to this one. */
  public PulseEvaluation flat() {
    if (assembly.isFlat()) {
      return this;
    }
    if (flat == null) {
      flat = new PulseEvaluation(assembly.flattened(), differentiates);
    }
    return flat;
  }

  /** This evaluation or the flat one, whichever is cheaper for a closed system. */
  public PulseEvaluation cheapest() {
    return assembly.isFlat() || assembly.isWorthJoining(1) ? this : flat();
  }

  /** Every segment of the pulse. */
  public Segments segments() {
    return flat().assembly.leaves.get(0);
  }

  public AssemblyFrames frames() {
    if (frames == null) {
      frames = new AssemblyFrames(assembly);
    }
    return frames;
  }

  /** Adds factor × a derivative by the amplitudes of one control in a leaf that varies. */
  public void add(int leaf, int control, double factor, double[] bySegment) {
    DenseMatrix.add(gradient[leaf][control], factor, bySegment);
  }

  /** The same for all controls. */
  public void add(int leaf, double factor, double[][] byControl) {
    for (int control = 0; control < byControl.length; control++) {
      add(leaf, control, factor, byControl[control]);
    }
  }

  /** A cost of another assembly of the leaves that vary. Its derivative goes to this evaluation. */
  public double evaluate(Assembly other, Cost cost, double weight) {
    var own = new PulseEvaluation(other, wantsGradient(weight));
    double value = cost.evaluate(own, weight);
    double[][][] found = own.gradient();
    for (int leaf = 0; leaf < found.length; leaf++) {
      add(leaf, 1, found[leaf]);
    }
    return value;
  }

  /**
   * The derivative by leaf that varies, by control, then by segment. Call it once, after all costs.
   */
  public double[][][] gradient() {
    if (frames != null) {
      frames.sweep((swept, leaf) -> add(leaf, 1, swept));
    }
    if (flat != null && gradient.length > 0) {
      assembly.addOccurrences(flat.gradient()[0], gradient);
    }
    return gradient;
  }
}
