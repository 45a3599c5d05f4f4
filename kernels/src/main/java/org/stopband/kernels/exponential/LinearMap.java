package org.stopband.kernels.exponential;

/** A linear map A, known only by what it does to a vector. */
@FunctionalInterface
public interface LinearMap<V> {
  /** out = A · in, for two different vectors. */
  void multiply(V in, V out);

  /** A map that can take a derivative back through a product. */
  interface Differentiable<V> extends LinearMap<V> {
    /**
     * out += A† · cotangent. The map also adds the derivative of ⟨cotangent, A · in⟩ by its own
     * parameters to a sum that it keeps.
     */
    void pullBack(V in, V cotangent, V out);
  }
}
