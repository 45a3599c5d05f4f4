/**
 * Arithmetic on raw arrays, the Hermitian eigensolver, SIMD and the parallel loop. Not public API.
 */
@NullMarked
package org.stopband.kernels;

import org.jspecify.annotations.NullMarked;
