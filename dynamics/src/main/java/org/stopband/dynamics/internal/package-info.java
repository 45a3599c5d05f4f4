/** Diagonalised segments, and derivatives of their propagator. Not public API. */
@NullMarked
package org.stopband.dynamics.internal;

import org.jspecify.annotations.NullMarked;
