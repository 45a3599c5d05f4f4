/** Diagonalised segments, their propagators and their derivatives. */
@NullMarked
package org.stopband.dynamics.internal.unitary;

import org.jspecify.annotations.NullMarked;
