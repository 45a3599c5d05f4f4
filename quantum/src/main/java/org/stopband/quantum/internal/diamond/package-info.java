/** The diamond norm, bracketed by an interior-point method. */
@NullMarked
package org.stopband.quantum.internal.diamond;

import org.jspecify.annotations.NullMarked;
