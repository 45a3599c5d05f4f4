package org.stopband.kernels.qubit;

import static org.stopband.kernels.qubit.PauliParts.COUNT;
import static org.stopband.kernels.qubit.PauliParts.SCALAR;

import java.util.Arrays;
import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.DenseMatrix;
import org.stopband.kernels.Vectors;
import org.stopband.kernels.simd.SimdProvider;

/**
 * Qubits that run through the same segments, one in each lane of flat arrays. It belongs to one
 * thread.
 *
 * <p>A segment with H Δt = a₀ + a·σ and θ = |a| has the propagator exp(−ia₀) (cos θ − i sinc θ
 * a·σ). A first pass multiplies these as quaternions. A second pass carries a torque T = t₀ + t·σ
 * from the start of the pulse, as U T U†. A cost that changes by tr(M T) under δU = −i U M then has
 * the derivative 2 t̄ by a, for the mean of t over the segment,
 *
 * <pre>t̄ = sinc 2θ t + sinc² θ a × t + (1 − sinc 2θ)/θ² (a·t) a</pre>
 *
 * <p>The JIT vectorises a loop only if its body is short and all its arrays have one index, so each
 * component has an array and a loop of its own. Lanes never mix, so that changes no bit.
 */
public final class QubitLanes {
  /** What both passes cost, for one lane and one segment. */
  public static final double FLOPS = 160;

  /** Below this θ², three terms of (1 − sinc 2θ)/θ² are exact to rounding. */
  private static final double TINY_SQUARE = 1e-5;

  private final int lanes;
  private final double[][] drifts;
  private final double[][] operators;

  /** Whether any of those has a trace, and whether the present segment may have one. */
  private final boolean hasTrace;

  private boolean traced;

  /** The a of the present segment, by axis. */
  private final double[][] angles;

  private final double[] phaseSteps;
  private final double[] phases;
  private final double[] squares;
  private final double[] cosines;
  private final double[] sincs;
  private final double[] defects;
  private final double[] axial;
  private final double[][] torques;
  private final double[][] means;
  private double[][] quaternions;
  private double[][] spare;

  /**
   * Each lane starts at the identity, without a torque.
   *
   * @param drifts each lane's own, by {@link PauliParts Pauli part} and then by lane
   * @param operators the parts of each
   */
  public QubitLanes(double[][] drifts, double[][] operators) {
    this.drifts = drifts;
    this.operators = operators;
    lanes = drifts[0].length;
    hasTrace =
        Arrays.stream(drifts[SCALAR]).anyMatch(part -> part != 0)
            || Arrays.stream(operators).anyMatch(parts -> parts[SCALAR] != 0);
    phaseSteps = new double[lanes];
    angles = new double[SCALAR][lanes];
    phases = new double[lanes];
    squares = new double[lanes];
    cosines = new double[lanes];
    sincs = new double[lanes];
    defects = new double[lanes];
    axial = new double[lanes];
    torques = new double[COUNT][lanes];
    means = new double[COUNT][lanes];
    quaternions = new double[COUNT][lanes];
    spare = new double[COUNT][lanes];
    Arrays.fill(quaternions[SCALAR], 1);
  }

  /**
   * Begins a segment with H = drift + the lane's own drift + Σⱼ amplitudeⱼ × the lane's weightⱼ ×
   * operatorⱼ.
   *
   * @param drift its {@link PauliParts}
   * @param weights by operator, then by lane
   */
  public void begin(double duration, double[] drift, double[] amplitudes, double[][] weights) {
    for (int axis = 0; axis < SCALAR; axis++) {
      sum(axis, duration, drift[axis], amplitudes, weights, angles[axis]);
    }
    traced = hasTrace || drift[SCALAR] != 0;
    if (traced) {
      sum(SCALAR, duration, drift[SCALAR], amplitudes, weights, phaseSteps);
    }
  }

  /** One part of H Δt. The first operator that has it shares the loop of the drifts. */
  private void sum(
      int part,
      double duration,
      double drift,
      double[] amplitudes,
      double[][] weights,
      double[] out) {
    boolean begun = false;
    for (int j = 0; j < operators.length; j++) {
      if (operators[j][part] != 0) {
        double factor = duration * (amplitudes[j] * operators[j][part]);
        if (begun) {
          DenseMatrix.add(out, factor, weights[j]);
        } else {
          setSum(duration, drift, drifts[part], factor, weights[j], out);
        }
        begun = true;
      }
    }
    if (!begun) {
      setSum(duration, drift, drifts[part], 0, drifts[part], out);
    }
  }

  /**
   * Takes the propagators through the segment.
   *
   * @return the largest θ², which is not finite if the segment overflows
   */
  public double advance() {
    dot(angles, angles, squares);
    double largest = largest(squares);
    if (largest <= AngleSeries.LARGEST_SQUARE) {
      AngleSeries.COSINE.fill(squares, largest, cosines);
      AngleSeries.SINC.fill(squares, largest, sincs);
    } else {
      fillWide();
    }
    multiply();
    if (traced) {
      DenseMatrix.add(phases, 1, phaseSteps);
    }
    return largest;
  }

  /** Takes the propagators through an ideal gate. */
  public void advance(ComplexMatrix gate) {
    fillGate(gate);
    multiply();
    double phase = PauliParts.phase(gate);
    for (int k = 0; k < lanes; k++) {
      phases[k] += phase;
    }
  }

  /** The propagator of a lane. Ask for it before the second pass. */
  public ComplexMatrix propagator(int lane) {
    double[][] q = quaternions;
    return PauliParts.unitary(q[0][lane], q[1][lane], q[2][lane], q[SCALAR][lane], phases[lane]);
  }

  /** Gives a lane factor × a torque, for the second pass. */
  public void setTorque(int lane, double factor, ComplexMatrix torque) {
    double[] parts = PauliParts.ofHermitian(torque);
    for (int part = 0; part < COUNT; part++) {
      torques[part][lane] = factor * parts[part];
    }
    means[SCALAR][lane] = torques[SCALAR][lane];
  }

  /**
   * Takes the torques through the segment, and finds their means.
   *
   * @param largest what {@link #advance()} gave for this segment
   */
  public void carry(double largest) {
    dot(angles, angles, squares);
    if (largest > AngleSeries.LARGEST_SQUARE) {
      carryWide();
      return;
    }
    AngleSeries.SINC_SQUARED.fill(squares, largest, sincs);
    AngleSeries.SINC_DEFECT.fill(squares, largest, defects);
    average();
    // dt/ds = 2 a × t, for the fraction s of the segment.
    for (int axis = 0; axis < SCALAR; axis++) {
      addTwiceCross(axis, means, torques[axis]);
    }
  }

  /** Takes the torques through an ideal gate. */
  public void carry(ComplexMatrix gate) {
    fillGate(gate);
    rotate();
  }

  /**
   * After {@link #carry(double)}: the derivative by an operator's amplitude × Δt, from the lanes
   * {@code from} up to {@code to}.
   */
  public double derivative(int index, double[] weights, int from, int to) {
    double[] operator = operators[index];
    double sum = 0;
    for (int part = 0; part < COUNT; part++) {
      if (operator[part] != 0) {
        sum += operator[part] * Vectors.dot(weights, means[part], from, to);
      }
    }
    return 2 * sum;
  }

  /** cos θ and sinc θ at any angle. */
  private void fillWide() {
    for (int k = 0; k < lanes; k++) {
      axial[k] = Math.sqrt(squares[k]);
    }
    SimdProvider.forWork(50.0 * lanes).cosSin(lanes, 1, axial, cosines, sincs);
    for (int k = 0; k < lanes; k++) {
      sincs[k] = axial[k] == 0 ? 1 : sincs[k] / axial[k];
    }
  }

  private void fillGate(ComplexMatrix gate) {
    double[] quaternion = PauliParts.ofUnitary(gate);
    for (int axis = 0; axis < SCALAR; axis++) {
      Arrays.fill(angles[axis], quaternion[axis]);
    }
    Arrays.fill(cosines, quaternion[SCALAR]);
    Arrays.fill(sincs, 1);
  }

  /** The step by a × t̄ would magnify the rounding of t̄ by θ, so this rotates t itself. */
  private void carryWide() {
    fillWide();
    for (int k = 0; k < lanes; k++) {
      double x = squares[k];
      defects[k] =
          x < TINY_SQUARE
              ? 2.0 / 3 - x * (2.0 / 15 - x * (4.0 / 315))
              : (1 - sincs[k] * cosines[k]) / x;
    }
    dot(angles, torques, axial);
    product(axial, defects, axial);
    double[] doubled = spare[0];
    double[] squared = spare[1];
    product(sincs, cosines, doubled);
    product(sincs, sincs, squared);
    combine(doubled, squared, torques, means);
    rotate();
  }

  private void average() {
    dot(angles, torques, axial);
    product(axial, defects, axial);
    complement(squares, defects, cosines);
    combine(cosines, sincs, torques, means);
  }

  /** t becomes (2c² − 1) t + 2cs a × t + 2s² (a·t) a, for the step c − is a·σ. */
  private void rotate() {
    dot(angles, torques, axial);
    for (int k = 0; k < lanes; k++) {
      double cosine = cosines[k];
      double sinc = sincs[k];
      axial[k] = 2 * sinc * (sinc * axial[k]);
      cosines[k] = 2 * cosine * cosine - 1;
      sincs[k] = 2 * cosine * sinc;
    }
    combine(cosines, sincs, torques, spare);
    for (int axis = 0; axis < SCALAR; axis++) {
      System.arraycopy(spare[axis], 0, torques[axis], 0, lanes);
    }
  }

  /** (q₀, q) becomes (c q₀ − s a·q, c q + s a × q + s q₀ a), for the step c − is a·σ. */
  private void multiply() {
    double[][] before = quaternions;
    product(sincs, before[SCALAR], axial);
    combine(cosines, sincs, before, spare);
    dot(angles, before, axial);
    difference(cosines, before[SCALAR], sincs, axial, spare[SCALAR]);
    quaternions = spare;
    spare = before;
  }

  /** keep v + turn a × v + {@link #axial} a. */
  private void combine(double[] keep, double[] turn, double[][] vector, double[][] out) {
    for (int axis = 0; axis < SCALAR; axis++) {
      int next = (axis + 1) % 3;
      int last = (axis + 2) % 3;
      difference(angles[next], vector[last], angles[last], vector[next], out[axis]);
      blend(keep, vector[axis], turn, axial, angles[axis], out[axis]);
    }
  }

  private static void blend(
      double[] a, double[] b, double[] turn, double[] c, double[] d, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = a[k] * b[k] + (turn[k] * out[k] + c[k] * d[k]);
    }
  }

  /** Adds one component of 2 a × v. */
  private void addTwiceCross(int axis, double[][] vector, double[] out) {
    double[] v1 = vector[(axis + 1) % 3];
    double[] v2 = vector[(axis + 2) % 3];
    double[] a1 = angles[(axis + 1) % 3];
    double[] a2 = angles[(axis + 2) % 3];
    for (int k = 0; k < out.length; k++) {
      out[k] += 2 * (a1[k] * v2[k] - a2[k] * v1[k]);
    }
  }

  private static void dot(double[][] left, double[][] right, double[] out) {
    double[] x = left[0];
    double[] y = left[1];
    double[] z = left[2];
    double[] u = right[0];
    double[] v = right[1];
    double[] w = right[2];
    for (int k = 0; k < out.length; k++) {
      out[k] = x[k] * u[k] + y[k] * v[k] + z[k] * w[k];
    }
  }

  private static void product(double[] a, double[] b, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = a[k] * b[k];
    }
  }

  private static void complement(double[] a, double[] b, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = 1 - a[k] * b[k];
    }
  }

  private static void difference(double[] a, double[] b, double[] c, double[] d, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = a[k] * b[k] - c[k] * d[k];
    }
  }

  private static void setSum(
      double duration, double common, double[] own, double factor, double[] weights, double[] out) {
    for (int k = 0; k < out.length; k++) {
      out[k] = duration * (common + own[k]) + factor * weights[k];
    }
  }

  /** Of numbers that are not negative, or NaN if there is one. */
  private static double largest(double[] values) {
    long largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Double.doubleToRawLongBits(value) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }
}
