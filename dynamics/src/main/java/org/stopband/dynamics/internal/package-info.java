/**
 * Diagonalised segments and their derivatives, and the equations and steppers of the solvers. Not
 * public API.
 */
@NullMarked
package org.stopband.dynamics.internal;

import org.jspecify.annotations.NullMarked;
