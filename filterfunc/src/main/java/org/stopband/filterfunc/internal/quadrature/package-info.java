/** Frequencies and weights that suit any pulse of one duration, for an optimiser. */
@NullMarked
package org.stopband.filterfunc.internal.quadrature;

import org.jspecify.annotations.NullMarked;
