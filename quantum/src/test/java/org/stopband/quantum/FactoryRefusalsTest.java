package org.stopband.quantum;

import static org.stopband.quantum.SparseChecks.refused;

import java.util.Random;
import org.junit.jupiter.api.Test;

class FactoryRefusalsTest {
  @Test
  void anOperatorThatNoArrayHoldsIsRefusedWithItsSize() {
    int levels = 100_000;
    String cause = "an operator on 100000 levels needs 160 GB";
    refused(() -> Operator.identity(levels), cause, "SparseOperator");
    refused(() -> Operator.zero(levels), cause);
    refused(() -> Operator.diagonal(new double[levels]), cause);
    refused(() -> Ladder.annihilation(levels), cause);
    refused(() -> Spin.z(levels), cause);
    refused(() -> Gates.qft(levels), cause);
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
