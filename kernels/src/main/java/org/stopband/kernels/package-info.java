/**
 * Arithmetic on raw arrays, the Hermitian eigensolver, SIMD and the parallel loop.
 *
 * <p>Not public API: anything here may change in any release.
 */
@NullMarked
package org.stopband.kernels;

import org.jspecify.annotations.NullMarked;
