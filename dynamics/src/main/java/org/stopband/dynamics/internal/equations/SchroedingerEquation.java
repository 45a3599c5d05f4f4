package org.stopband.dynamics.internal.equations;

import org.stopband.kernels.ComplexMatrix;
import org.stopband.kernels.dense.MatrixFunctions;

/**
 * X′ = G X for a ket or several as columns. The state holds the real parts by rows, and then the
 * imaginary.
 */
public final class SchroedingerEquation implements Equation {
  private final ComplexMatrix in;
  private final ComplexMatrix out;

  public SchroedingerEquation(int dimension, int columns) {
    in = new ComplexMatrix(dimension, columns);
    out = new ComplexMatrix(dimension, columns);
  }

  public static double[] state(ComplexMatrix columns) {
    double[] state = new double[2 * columns.re.length];
    write(columns, state);
    return state;
  }

  /** The columns of a state, in a workspace that the next call changes. */
  public ComplexMatrix columns(double[] state) {
    System.arraycopy(state, 0, in.re, 0, in.re.length);
    System.arraycopy(state, in.re.length, in.im, 0, in.re.length);
    return in;
  }

  private static void write(ComplexMatrix columns, double[] state) {
    System.arraycopy(columns.re, 0, state, 0, columns.re.length);
    System.arraycopy(columns.im, 0, state, columns.re.length, columns.re.length);
  }

  @Override
  public void derivative(Generator generator, double offset, double[] state, double[] rate) {
    out.clear();
    generator.addProduct(generator.weights(offset), columns(state), out);
    write(out, rate);
  }

  @Override
  public double normBound(Generator generator) {
    return generator.effective().normBound + generator.curvedRate() / 2;
  }

  @Override
  public double derivativeFlops(Generator generator) {
    return in.columns * (generator.effective().flopsPerColumn() + 8.0 * in.rows);
  }

  @Override
  public double exponentialFlops(Generator generator, double time) {
    return 60 * Math.pow(in.rows, 3);
  }

  @Override
  public void exponentiate(Generator generator, double time, double[] state) {
    applyGate(MatrixFunctions.exp(generator.effective().dense().scaled(time, 0)), state);
  }

  @Override
  public void applyGate(ComplexMatrix unitary, double[] state) {
    write(unitary.times(columns(state)), state);
  }
}
