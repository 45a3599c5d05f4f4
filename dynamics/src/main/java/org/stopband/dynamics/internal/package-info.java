/** Diagonalised segments and their derivatives, and the times and states that a caller gives. */
@NullMarked
package org.stopband.dynamics.internal;

import org.jspecify.annotations.NullMarked;
