package org.stopband.quantum;

/** The Pauli operators, and their tensor products. */
public final class Pauli {
  /** The identity on a qubit. */
  public static final Operator I = Operator.identity(2);

  /** |0⟩⟨1| + |1⟩⟨0|. */
  public static final Operator X = Operator.of(new double[][] {{0, 1}, {1, 0}});

  /** −i|0⟩⟨1| + i|1⟩⟨0|. */
  public static final Operator Y = Operator.of(new double[2][2], new double[][] {{0, -1}, {1, 0}});

  /** diag(1, −1). */
  public static final Operator Z = Operator.diagonal(1, -1);

  private Pauli() {}

  /** A Pauli string such as {@code "ZIX"}, whose first letter acts on subsystem 0. */
  public static Operator of(String letters) {
    if (!letters.matches("[IXYZ]{1,15}")) {
      throw new IllegalArgumentException(
          "a Pauli string must have 1 to 15 of the letters I, X, Y and Z, but is '"
              + letters
              + "'");
    }
    Operator[] factors = {I, X, Y, Z};
    Operator product = factors["IXYZ".indexOf(letters.charAt(0))];
    for (int k = 1; k < letters.length(); k++) {
      product = product.tensor(factors["IXYZ".indexOf(letters.charAt(k))]);
    }
    return product;
  }
}
