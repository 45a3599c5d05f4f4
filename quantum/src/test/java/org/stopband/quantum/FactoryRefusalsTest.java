package org.stopband.quantum;

import static org.stopband.quantum.SparseChecks.refused;

import java.util.Random;
import org.junit.jupiter.api.Test;

class FactoryRefusalsTest {
  @Test
  void anOperatorThatNoArrayHoldsIsRefusedWithItsSize() {
    int levels = 100_000;
    String cause = "an operator on 100000 levels needs 160 GB";
    String dense = "an operator on 100000 levels, for its real parts, needs 160 GB";
    refused(() -> Operator.identity(levels).real(), dense);
    refused(() -> Operator.zero(levels).real(), dense);
    refused(() -> Operator.diagonal(new double[levels]).real(), dense);
    refused(() -> Ladder.annihilation(levels).exp(), "100000 levels, for its exponential,");
    refused(() -> Spin.z(levels).eigenvalues(), "100000 levels, for its eigenvalues,");
    refused(() -> Gates.qft(levels), cause, "SparseOperator");
    refused(() -> States.randomDensity(new Random(1), 1, levels), cause);
    refused(() -> Basis.gellMann(levels), cause);
  }

  @Test
  void aKetThatTheHeapCannotHoldIsRefused() {
    refused(() -> Ket.basisState(Integer.MAX_VALUE, 0), "a ket", "heap");
    refused(() -> Ket.of("0").paddedTo(Integer.MAX_VALUE), "a ket", "heap");
    refused(() -> States.coherent(Integer.MAX_VALUE, Complex.I), "a ket", "heap");
  }

  @Test
  void aParameterThatIsNotFiniteIsNamed() {
    refused(() -> Gates.phase(Double.NaN), "the angle", "NaN");
    refused(() -> States.qubit(Double.NaN, 0), "θ");
    refused(() -> States.qubit(0, Double.POSITIVE_INFINITY), "φ");
    refused(() -> States.coherent(5, new Complex(0, Double.NaN)), "α");
  }
}
