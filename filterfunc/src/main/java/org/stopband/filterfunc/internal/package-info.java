/** Sums over the parts of a sequence, which integrals and correlations share. Not public API. */
@NullMarked
package org.stopband.filterfunc.internal;

import org.jspecify.annotations.NullMarked;
