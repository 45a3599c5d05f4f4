package org.stopband.grape.internal.cost;

/** A function of the amplitudes. Safe to share between threads. */
@FunctionalInterface
public interface Cost {
  /** Returns the value, and adds weight × its derivative to the evaluation if that wants it. */
  double evaluate(PulseEvaluation evaluation, double weight);
}
