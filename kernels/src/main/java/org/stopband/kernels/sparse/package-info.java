/** Matrices in compressed rows, and their lowest eigenvectors. */
@NullMarked
package org.stopband.kernels.sparse;

import org.jspecify.annotations.NullMarked;
