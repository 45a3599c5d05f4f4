package org.stopband.kernels.exponential;

import java.util.ArrayList;
import java.util.List;
import org.stopband.kernels.DenseMatrix;

/** A sequence of matrices of one shape, each made when it is first needed and then used again. */
public final class Workspace<M extends DenseMatrix<M>> {
  private final M shape;
  private final boolean keepsAll;
  private final List<M> made = new ArrayList<>();

  /** Unless it {@code keepsAll}, a matrix shares its storage with the next but one. */
  public Workspace(M shape, boolean keepsAll) {
    this.shape = shape;
    this.keepsAll = keepsAll;
  }

  public M get(int index) {
    int slot = keepsAll ? index : index & 1;
    while (made.size() <= slot) {
      made.add(shape.blank());
    }
    return made.get(slot);
  }
}
