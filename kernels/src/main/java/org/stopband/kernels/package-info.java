/**
 * The dense matrices that all kernels share, sums, the parallel loop, and the limits of a run.
 *
 * <p>Not public API: anything here or below may change in any release.
 */
@NullMarked
package org.stopband.kernels;

import org.jspecify.annotations.NullMarked;
