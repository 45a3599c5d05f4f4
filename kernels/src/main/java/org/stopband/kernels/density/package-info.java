/** Sparse operators that act on a density matrix from both sides. */
@NullMarked
package org.stopband.kernels.density;

import org.jspecify.annotations.NullMarked;
